import {
  cdfAt,
  checkFunction,
  checkOptions,
  type Distribution,
  invalid,
  type Law,
  LOWER,
  QError,
  quantileAt,
  UPPER,
} from "@q/base";
import { fromCdf } from "@q/root";
import { nest, operand, operator } from "../nesting";
import { mappedLaw } from "./monotone";

/** A map that only rises or only falls on the support of a distribution. */
export interface Transformation {
  readonly forward: (x: number) => number;
  readonly inverse: (y: number) => number;
  /** The derivative of `forward`. Without it the density is found numerically, to about 8 digits. */
  readonly derivative?: (x: number) => number;
}

type RealFunction = (x: number) => number;

/** Where a map has no value at infinity, it is tried at this size and at its square roots, down to `LEAST_LARGE`. */
const LARGEST = 1e300;
const LEAST_LARGE = 100;

/** An inverse that is off by this share of the scale is wrong, not just roughly computed. */
const WRONG_INVERSE = 1e-6;

/** The levels at which a map is checked. */
const PROBES = [0.001, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 0.999];

/** Wraps a user's function so that NaN is an error, except at an infinite argument, where its limit is taken. */
function guard(name: string, f: RealFunction | undefined): RealFunction {
  checkFunction(name, f);
  return (x) => {
    let value = f?.(x);
    for (let size = LARGEST; Number.isNaN(value) && Math.abs(x) === Infinity && size > LEAST_LARGE; size **= 0.5)
      value = f?.(Math.sign(x) * size);
    if (typeof value === "number" && !Number.isNaN(value)) return value;
    throw invalid(
      `${name}(${x})`,
      value,
      "it must be a number wherever the distribution has values",
      "INVALID_FUNCTION_VALUE",
    );
  };
}

/** Whether `forward` falls, having checked at a few quantiles that it is monotone and that `inverse` undoes it. */
function checkFalls(law: Law, forward: RealFunction, inverse: RealFunction): boolean {
  const x = [law.support[0], ...PROBES.map((p) => quantileAt(law, p, LOWER)), law.support[1]];
  const y = x.map(forward);
  const sign = y[y.length - 1] < y[0] ? -1 : 1;
  const turn = y.findIndex((value, i) => sign * value < sign * y[i - 1]);
  if (turn > 0)
    throw new QError(
      "NOT_MONOTONE",
      `forward turns between ${x[turn - 1]} and ${x[turn]}; it must only rise or only fall.`,
    );
  const spread = x[x.length - 2] - x[1];
  for (let i = 1; i < x.length - 1; i++) {
    const back = inverse(y[i]);
    if (!(Math.abs(back - x[i]) > WRONG_INVERSE * (Math.abs(x[i]) + spread)) || forward(back) === y[i]) continue;
    throw invalid(`inverse(forward(${x[i]}))`, back, "inverse must undo forward");
  }
  return sign < 0;
}

function transformedLaw(law: Law, forward: RealFunction, inverse: RealFunction, derivative?: RealFunction): Law {
  const logSlope = (x: number): number => Math.log(Math.abs(derivative?.(x) as number));
  // Nothing says that a user's map is smooth.
  const mapped = mappedLaw(law, {
    falling: checkFalls(law, forward, inverse),
    forward,
    inverse,
    logSlope,
    rough: true,
  });
  if (derivative || !law.pdf || mapped.support[0] === mapped.support[1]) return mapped;
  const numerical = fromCdf((y) => cdfAt(mapped, y, LOWER), {
    support: mapped.support,
    survival: (y) => cdfAt(mapped, y, UPPER),
  });
  return nest({ ...mapped, pdf: (y: number, log: boolean) => numerical.pdf(y, { log }) }, [law]);
}

/**
 * The distribution of forward(X), for any monotone map with a known inverse.
 * @throws QError `NOT_MONOTONE` or `INVALID_ARGUMENT` if a few quantiles show that the map turns or is not undone.
 * @example
 * transform(normal(0, 1), { forward: Math.sinh, inverse: Math.asinh, derivative: Math.cosh }).quantile(0.5); // 0
 */
export function transform(distribution: Distribution, transformation: Transformation): Distribution {
  const law = operand(distribution);
  const given = checkOptions("transform", transformation, ["forward", "inverse", "derivative"]);
  const forward = guard("forward", given.forward);
  const inverse = guard("inverse", given.inverse);
  const derivative = given.derivative === undefined ? undefined : guard("derivative", given.derivative);
  return operator("transform", [distribution, { forward, inverse, derivative }], () =>
    transformedLaw(law, forward, inverse, derivative),
  );
}
