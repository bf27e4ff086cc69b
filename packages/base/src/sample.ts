import { checkFunction, checkInteger, checkOptions, invalid } from "./checks";
import type { SampleOptions } from "./contract";
import { type Law, quantileAt } from "./law";
import { seededRandom } from "./random";
import { LOWER } from "./tail";

const MAX_SAMPLE = 2 ** 30;

function openUniform(options: SampleOptions | undefined): () => number {
  const { seed, random } = checkOptions("sample", options, ["seed", "random"]);
  if (seed !== undefined && random !== undefined) throw invalid("seed", seed, "give either seed or random, not both");
  if (random !== undefined) checkFunction("random", random);
  const source = seed === undefined ? (random ?? Math.random) : seededRandom(seed);
  return () => {
    const u = source();
    if (typeof u !== "number" || !(u >= 0 && u < 1)) throw invalid("random()", u, "it must lie in [0, 1)");
    // Level 0 would draw an infinite end of the support.
    return u || 2 ** -54;
  };
}

/** Draws `n` values, by inversion unless the law has a faster way. */
export function sample(law: Law, n: number, options: SampleOptions | undefined): Float64Array {
  const draws = new Float64Array(checkInteger("n", n, 0, MAX_SAMPLE));
  const random = openUniform(options);
  for (let i = 0; i < n; i++) draws[i] = law.draw ? law.draw(random) : quantileAt(law, random(), LOWER);
  return draws;
}
