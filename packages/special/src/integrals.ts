export { betaCdf, logBetaKernel } from "./beta";
export { powComplement, productError } from "./exact";
export { gammaCdf, logGammaKernel } from "./gamma";
export { integrateTail } from "./quadrature";
export { log1pMinus, logBeta, logGamma, stirlingError } from "./stirling";
