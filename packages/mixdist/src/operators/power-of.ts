import { cdfAt, checkFinite, type Distribution, type Law, LOWER, nextUp, QError, UPPER } from "@q/base";
import { pointMassLaw } from "../families/point-mass";
import { hasMass } from "../masses";
import { MixtureLaw } from "../mixture/mixture-law";
import { openAt } from "../mixture/open-at";
import { operand, operator } from "../nesting";
import { mappedLaw } from "./monotone";
import type { FarMap } from "./monotone-map";
import { truncatedLaw } from "./truncate";

/** Rounding 1/k moves a power by 1e-13 at most. A greater excess is underflow or overflow, which no step mends. */
const MAX_EXCESS = 1e-10;

/** y^(1/k), with a Newton step for the error that rounding 1/k leaves in a very large or small root. */
function root(y: number, k: number): number {
  const x = y ** (1 / k);
  const excess = x ** k / y - 1;
  return Math.abs(excess) < MAX_EXCESS ? x - (x * excess) / k : x;
}

/** The power of a law on which it is monotone. `side` is the sign of the law's values, or 0 for both. */
function monotonePower(law: Law, k: number, side: number): Law {
  const odd = Math.abs(k % 2) === 1;
  const signOf = (value: number): number => side || Math.sign(value);
  const far: FarMap = {
    tiny: true,
    forward: (t) => Math.exp(k * t),
    inverse: (y) => Math.log(y) / k,
    logSlope: (t) => Math.log(Math.abs(k)) + k * t,
  };
  return mappedLaw(law, {
    far: Math.abs(k) < 1 ? far : undefined,
    name: "power",
    parameters: [k],
    // An odd power is monotone through 0, but its density is infinite there.
    rough: side === 0 && k !== 1,
    falling: side < 0 && !odd ? k > 0 : k < 0,
    forward: (x) => (odd ? signOf(x) : 1) * Math.abs(x) ** k,
    inverse: (y) => signOf(y) * root(Math.abs(y), k),
    logSlope: (x) => Math.log(Math.abs(k)) + (k === 1 ? 0 : (k - 1) * Math.log(Math.abs(x))),
  });
}

function powerLaw(law: Law, k: number): Law {
  const [lo, hi] = law.support;
  if (lo < 0 && !Number.isInteger(k)) {
    throw new QError(
      "OUT_OF_DOMAIN",
      `The power ${k} needs values of at least 0, but these start at ${lo}; truncate or shift them first.`,
    );
  }
  if (k < 0 && hasMass(law, 0))
    throw new QError(
      "OUT_OF_DOMAIN",
      `The power ${k} has no value at the point mass at 0; truncate or shift it first.`,
    );
  if (lo >= 0 || hi <= 0) return monotonePower(law, k, lo >= 0 ? 1 : -1);
  if (k % 2 === 1) return monotonePower(law, k, 0);

  const halves = [
    { law: truncatedLaw(law, lo, 0), side: -1, weight: cdfAt(law, 0, LOWER) },
    { law: truncatedLaw(law, hasMass(law, 0) ? nextUp(0) : 0, hi), side: 1, weight: cdfAt(law, 0, UPPER) },
  ];
  const parts = halves.flatMap((half) =>
    half.law && half.weight > 0 ? [{ law: monotonePower(half.law, k, half.side), weight: half.weight }] : [],
  );
  // The halves of a reciprocal meet at 0, where only one of their densities may count.
  if (k % 2 === -1 && parts.length === 2 && parts[1].law.support[0] === 0) parts[0].law = openAt(parts[0].law, 0);
  return new MixtureLaw(parts, 0);
}

/**
 * The distribution of Xᵏ. If X takes both signs, as in the square or the reciprocal of a normal, `k` must be whole.
 * @throws QError `OUT_OF_DOMAIN` for a fractional power of a negative value, or a negative power of a mass at 0.
 * @example
 * powerOf(normal(0, 1), 2).quantile(0.95); // 3.841458820694…
 */
export function powerOf(distribution: Distribution, k: number): Distribution {
  const law = operand(distribution);
  checkFinite("k", k);
  return operator("powerOf", [distribution, k], () => (k === 0 ? pointMassLaw(1) : powerLaw(law, k)));
}
