import type { Forecast } from "../rows/forecast";
import type { ForecastFile } from "../rows/forecast-file";
import { exceeds } from "./exceeds";

/** If none of this many first forecasts rises, the table is taken to have none that does. */
const LOOK_AHEAD = 1000;

/** Values seldom fall at this many steps by noise alone. */
const BEYOND_NOISE = 3;

/**
 * Whether a forecast's values look as if its levels were exceedances: they never rise, and fall at most steps. If other
 * forecasts of the table rise, one or two falls count as mere crossing, unless there are two and the levels are not
 * symmetric.
 */
export function isReversed(probs: readonly number[], values: readonly number[], noneRises: boolean): boolean {
  const steps = values
    .slice(1)
    .map((value, i) => Number(exceeds(value, values[i])) - Number(exceeds(values[i], value)));
  const falls = steps.filter((step) => step < 0).length;
  if (steps.includes(1) || 2 * falls <= steps.length) return false;
  const isSymmetric = probs.every((p, i) => Math.fround(p + probs[probs.length - 1 - i]) === 1);
  return noneRises || falls >= BEYOND_NOISE || (falls > 1 && !isSymmetric);
}

function rises({ values }: Forecast): boolean {
  const known = values.filter((value) => !Number.isNaN(value));
  return exceeds(known[known.length - 1], known[0]);
}

/**
 * Looks at a file's first forecasts, and returns the file with `noneRises` set if none of them rises with the level.
 */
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
