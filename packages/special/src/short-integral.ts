import { logAddExp } from "@q/base";

/** The five-point Gauss–Legendre rule on [0, 1]. */
const NODES = [0.046910077030668, 0.23076534494715845, 0.5, 0.7692346550528415, 0.953089922969332];
const WEIGHTS = [
  0.11846344252809454, 0.23931433524968324, 0.28444444444444444, 0.23931433524968324, 0.11846344252809454,
];

/**
 * The logarithm of the area under exp(logF) between `a` and `b`, in either order, over which it changes little.
 * That is where a difference of two cdf values would cancel.
 * @example
 * logShortIntegral(() => 0, 0, 1e-300); // -690.77…
 */
export function logShortIntegral(logF: (x: number) => number, a: number, b: number): number {
  const terms = NODES.map((node, i) => Math.log(WEIGHTS[i]) + logF(a + node * (b - a)));
  return terms.reduce(logAddExp) + Math.log(Math.abs(b - a));
}
