import { checkNumbers } from "@q/base";

/** A function of a number, or of each number in an array. */
export interface VectorFunction {
  (x: number): number;
  (x: ArrayLike<number>): Float64Array;
}

/** Extends a scalar function to arrays; `name` is what messages call its argument. */
export function vectorize(name: string, f: (x: number) => number): VectorFunction {
  return ((x: unknown) =>
    typeof x === "number" ? f(x) : checkNumbers(name, x).map((item) => f(item))) as VectorFunction;
}
