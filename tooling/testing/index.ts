export { expectClose, expectQError, expectWithin } from "./assertions";
export { Q_BIN, scratch } from "./command";
export { type ConformanceOptions, conformance } from "./conformance";
export { referenceCases, testDistributionCases } from "./reference-cases";
