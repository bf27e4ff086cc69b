export { type Cdf2QuantileOptions, cdf2quantile } from "./cdf2quantile";
export { checkTol } from "./check-tol";
export { type FindRootOptions, type FindRootResult, findRoot } from "./find-root";
export { type FromCdfOptions, fromCdf } from "./from-cdf";
export { type Inversion, invertCdf } from "./invert-cdf";
export { type Residual, solveNewton } from "./newton";
export { splitInterval } from "./split";
