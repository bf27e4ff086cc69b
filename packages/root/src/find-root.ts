import { checkFinite, checkFunction, checkOptions, invalid, QError } from "@q/base";
import { Bracket } from "./bracket";
import { checkTol } from "./check-tol";

/** Options of {@link findRoot}. */
export interface FindRootOptions {
  /** The relative error allowed in the root. Default 0: as exact as doubles are. */
  readonly tol?: number;
}

/** A root and what it cost. */
export interface FindRootResult {
  readonly root: number;
  /** How often the function was called. */
  readonly evaluations: number;
}

/**
 * A point between `lower` and `upper` where `f` changes sign, in at most 150 calls. `f` is never called outside.
 * @throws QError `NO_SIGN_CHANGE` if `f` has the same sign at both ends, `INVALID_FUNCTION_VALUE` if it returns NaN.
 * @example
 * findRoot((x) => x * x - 2, 0, 2).root; // 1.414213562373095
 */
export function findRoot(
  f: (x: number) => number,
  lower: number,
  upper: number,
  options?: FindRootOptions,
): FindRootResult {
  checkFunction("f", f);
  if (checkFinite("lower", lower) > checkFinite("upper", upper))
    throw invalid("lower", lower, `it must not exceed upper, ${upper}`);
  const tol = checkTol(checkOptions("findRoot", options, ["tol"]).tol);
  let evaluations = 0;
  const evaluate = (x: number): number => {
    evaluations++;
    const value = f(x);
    if (typeof value === "number" && !Number.isNaN(value)) return value;
    throw invalid(`f(${x})`, value, "it must be a number", "INVALID_FUNCTION_VALUE");
  };

  const bracket = new Bracket(lower, evaluate(lower), upper, evaluate(upper), tol);
  if (Math.sign(bracket.fLo) * Math.sign(bracket.fHi) > 0) {
    const values = `f(${lower}) is ${bracket.fLo} and f(${upper}) is ${bracket.fHi}`;
    throw new QError("NO_SIGN_CHANGE", `${values}; give lower and upper where f has opposite signs.`);
  }
  while (bracket.fLo !== 0 && bracket.fHi !== 0 && !bracket.closed) {
    const x = bracket.next();
    const value = evaluate(x);
    bracket.narrow(x, value, value > 0 === bracket.fHi > 0);
  }
  return { root: Math.abs(bracket.fLo) <= Math.abs(bracket.fHi) ? bracket.lo : bracket.hi, evaluations };
}
