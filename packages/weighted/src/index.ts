export { type FromSampleOptions, fromSample } from "./from-sample";
export { type Observations, type WtdQuantileOptions, wtdQuantile } from "./wtd-quantile";
