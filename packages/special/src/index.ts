export { cauchyCdf, cauchyPdf, cauchyQuantile, gpdLaw, logShortIntegral } from "./elementary";
export {
  betaCdf,
  gammaCdf,
  integrateTail,
  log1pMinus,
  logBeta,
  logBetaKernel,
  logGamma,
  logGammaKernel,
  powComplement,
  productError,
  stirlingError,
} from "./integrals";
export { normalCdf, normalPdf, normalQuantile } from "./normal";
