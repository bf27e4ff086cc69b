export { Q_BIN, ROOT } from "../programs";
export { expectClose, expectQError, expectWithin } from "./assertions";
export { scratch } from "./command";
export { type ConformanceOptions, conformance } from "./conformance";
export { referenceCases, testCallCases, testDistributionCases } from "./reference-cases";
export { roundTripFault } from "./round-trip";
