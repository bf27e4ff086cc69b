import { checkInteger } from "./checks";

/**
 * A repeatable stream of uniform numbers in [0, 1) with 53 random bits each, from the sfc32 generator.
 * Not for cryptography.
 * @throws QError unless `seed` is a safe integer.
 * @example
 * const random = seededRandom(42);
 * random() === seededRandom(42)(); // true
 */
export function seededRandom(seed: number): () => number {
  checkInteger("seed", seed, -Number.MAX_SAFE_INTEGER);
  const state = Int32Array.of(0x9e3779b9, seed, Math.floor(seed / 2 ** 32), 1);
  const next = (): number => {
    const c = state[2];
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + word;
    return word;
  };
  // Neighbouring seeds start alike until the state is mixed.
  for (let i = 0; i < 20; i++) next();
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}
