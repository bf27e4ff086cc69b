// Internal: what q's own packages share. It promises nothing, and may change in any release.

export { isAmong } from "./checks";
export { copyArgument } from "./copy-argument";
export { MILLIS_PER_DAY } from "./day";
export { recorded, recordedWithoutCopy, toJSON } from "./distribution";
export { drawPart, type Sides, type Structure } from "./law";
export { locate, standardize } from "./location";
export { FUNCTION } from "./recipe";
export type { CubicPieces, OuterCurve } from "./structure";
export { cannot, DataError, Occurrences, type Report, UsageError } from "./text/errors";
export { escapeMarkup, printable } from "./text/escape";
export { countFault, type FaultCounts, faultMessages, repeatedFaults } from "./text/fault-counts";
export { freeNames } from "./text/free-names";
export {
  type DecimalMark,
  isMissing,
  isMissingNumber,
  normalName,
  parseWithMark,
  percentToProbability,
  tidy,
} from "./text/numbers";
export { asFlags, asOptions, option } from "./text/option";
export { counted, describeGroup, didYouMean, listed } from "./text/phrases";
export { type DistributionJSON, MAX_STORED_DEPTH, SAME } from "./to-json";
