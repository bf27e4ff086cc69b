import type { TailOptions } from "@q/base";
import { roundTripFault } from "../testing/round-trip";
import type { Nested, RandomLaws } from "./random-laws";

const BODY = [1e-5, 0.02, 0.1, 0.25, 1 / 3, 0.5, 0.62, 0.75, 0.9, 0.999];
const PLAIN = [1e-250, 1e-30, 1e-12, ...BODY];
const LOGS = [-3000, -50, ...BODY.filter((_, i) => i % 2).map(Math.log), -1e-20];
const FORMS: TailOptions[] = [{}, { lowerTail: false }, { logP: true }, { lowerTail: false, logP: true }];

/** The relative error allowed in a probability or its logarithm. */
const SLACK = 1e-10;

/** Beyond this size the arithmetic of an operator may overflow. */
const HUGE = 1e290;

/** The calls of leaves allowed for one quantile: so many, and that many times more for each search inside another. */
const CALLS = { least: 3000, perSearch: 8 };

function* quantileFaults({ d, blur, searches }: Nested, form: TailOptions, laws: RandomLaws): Generator<string> {
  const sign = form.lowerTail === false ? -1 : 1;
  let previous = -Infinity;
  for (const p of [...(form.logP ? LOGS : PLAIN)].sort((a, b) => sign * (a - b))) {
    const before = laws.calls;
    const x = d.quantile(p, form);
    const used = laws.calls - before;
    const label = `quantile(${p}, ${JSON.stringify(form)}) is ${x}`;
    if (used > CALLS.least * CALLS.perSearch ** searches) yield `cost: ${label} after ${used} calls`;
    if (!(x >= d.support[0] && x <= d.support[1])) yield `range: ${label}`;
    const at = Math.min(Math.max(x, -HUGE), HUGE);
    const step = blur(at);
    if (x < previous - step) yield `order: ${label}, after ${previous}`;
    previous = x;
    const [left, right] = d.cdf([at - step, at + step], form);
    if (x < HUGE && !(sign * (right - p) >= -SLACK * Math.abs(p))) yield `low: ${label}, but the cdf gets to ${right}`;
    if (x > -HUGE && !(sign * (left - p) <= SLACK * Math.abs(p)))
      yield `high: ${label}, but the cdf was ${left} before`;
  }
}

function* pointFaults({ d, blur }: Nested, p: number, noise: number): Generator<string> {
  const x = d.quantile(p);
  if (!(Math.abs(x) < HUGE && (x === 0 || Math.abs(x) > 1 / HUGE))) return;
  const [lower, upper, logLower, logUpper] = FORMS.map((form) => d.cdf(x, form));
  const sums = [lower + upper, Math.exp(logLower) + upper, lower + Math.exp(logUpper)];
  if (!(lower <= 1 && upper <= 1 && sums.every((sum) => Math.abs(sum - 1) <= SLACK)))
    yield `tails: at ${x} they are ${[lower, upper, logLower, logUpper]}`;
  const [mass, density] = [d.mass(x), d.pdf(x)];
  if (!(mass >= 0 && mass <= 1 && density >= 0)) yield `sign: at ${x} the mass is ${mass} and the density ${density}`;
  const step = blur(x);
  const jump = d.cdf(x + step) - d.cdf(x - step);
  if (mass > jump + SLACK + noise) yield `mass: ${mass} at ${x}, where the cdf rises by ${jump}`;
  if (mass > 1e-6 && d.quantile(lower - mass / 2) !== x) yield `mass: the middle of the jump at ${x} is not there`;

  // Where the quantile function is straight and well resolved, its slope is one over the density.
  const [a, b] = d.quantile([p - 1e-6, p + 1e-6]);
  const straight = Math.abs(a + b - 2 * x) < 1e-4 * (b - a) && b - a > 1e4 * step && jump < 1e-9;
  if (straight && Math.abs((density * (b - a)) / 2e-6 - 1) > 1e-3)
    yield `density: ${density} at ${x}, not ${2e-6 / (b - a)}`;
}

/** A long batch is interpolated, and must still give what single calls do. */
function* batchFaults({ d, blur }: Nested): Generator<string> {
  const p = Array.from({ length: 1100 }, (_, i) => (i + 0.5) / 1100);
  const batch = d.quantile(p);
  for (let i = 7; i < p.length; i += 61) {
    const single = d.quantile(p[i]);
    if (batch[i] !== single && !(Math.abs(batch[i] - single) <= blur(single)))
      yield `batch: quantile(${p[i]}) is ${single}, but ${batch[i]} among many`;
  }
}

/** The rules of the contract that a distribution breaks. */
export function* faultsOf(nested: Nested, laws: RandomLaws): Generator<string> {
  const { d } = nested;
  for (const form of FORMS) yield* quantileFaults(nested, form, laws);
  for (const p of [0.013, 0.31, 0.58, 0.94]) yield* pointFaults(nested, p, laws.noise);
  if (nested.searches <= 1) yield* batchFaults(nested);
  const stray = d.sample(5, { seed: 1 }).filter((x) => !(x >= d.support[0] && x <= d.support[1]));
  if (stray.length > 0) yield `range: a draw is ${stray[0]}`;
  const stored = roundTripFault(d);
  if (stored) yield `stored: ${stored}`;
}
