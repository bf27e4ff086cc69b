import type { Forecast } from "../rows/forecast";
import type { ForecastFile } from "../rows/forecast-file";

/** Forecasts that are looked at for one that rises, before their table is taken to have none. */
const LOOK_AHEAD = 1000;

/** Noise seldom reverses this many steps in a row. */
const BEYOND_NOISE = 3;

/**
 * Whether a forecast's values are in the order of exceedance levels: they never rise, and fall at most steps. Beside
 * forecasts that rise, a step or two are taken for crossing, unless sorting would put the values at other levels.
 */
export function isReversed(probs: readonly number[], values: readonly number[], noneRises: boolean): boolean {
  const steps = values.slice(1).map((value, i) => Math.sign(value - values[i]));
  const falls = steps.filter((step) => step < 0).length;
  if (steps.includes(1) || 2 * falls <= steps.length) return false;
  const isSymmetric = probs.every((p, i) => Math.fround(p + probs[probs.length - 1 - i]) === 1);
  return noneRises || falls >= BEYOND_NOISE || (falls > 1 && !isSymmetric);
}

function rises({ values }: Forecast): boolean {
  const known = values.filter((value) => !Number.isNaN(value));
  return known[known.length - 1] > known[0];
}

/** The same forecasts, and whether none of the first of them rises. */
export async function lookAheadForRising(file: ForecastFile): Promise<ForecastFile & { readonly noneRises: boolean }> {
  const batches = (async function* () {
    yield* file.batches;
  })();
  const seen: Forecast[] = [];
  let rest: Iterator<Forecast> = [].values();
  let noneRises = true;
  while (noneRises && seen.length < LOOK_AHEAD) {
    const next = rest.next();
    if (next.done) {
      const batch = await batches.next();
      if (batch.done) break;
      rest = batch.value[Symbol.iterator]();
    } else {
      seen.push(next.value);
      noneRises = !rises(next.value);
    }
  }
  async function* all(): AsyncGenerator<Iterable<Forecast>> {
    yield seen;
    yield { [Symbol.iterator]: () => rest };
    yield* batches;
  }
  return { ...file, batches: all(), noneRises };
}
