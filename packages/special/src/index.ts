export { betaCdf, logBetaKernel } from "./beta";
export { cauchyCdf, cauchyPdf, cauchyQuantile, gpdLaw, logShortIntegral } from "./elementary";
export { powComplement, productError } from "./exact";
export { gammaCdf, logGammaKernel } from "./gamma";
export { normalCdf, normalPdf, normalQuantile } from "./normal";
export { integrateTail } from "./quadrature";
export { log1pMinus, logBeta, logGamma, stirlingError } from "./stirling";
