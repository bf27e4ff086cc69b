export { expectClose, expectQError, expectWithin } from "./assertions";
export { type ConformanceOptions, conformance } from "./conformance";
export { referenceCases, testDistributionCases } from "./reference-cases";
