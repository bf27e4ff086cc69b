export {
  createDistribution,
  type Distribution,
  type PdfOptions,
  QError,
  type QWarning,
  type SampleOptions,
  type TailOptions,
  type WarningOptions,
} from "@q/base";
