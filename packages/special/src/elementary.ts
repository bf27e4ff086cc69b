export { cauchyCdf, cauchyPdf, cauchyQuantile } from "./cauchy";
export { gpdLaw } from "./gpd";
export { logShortIntegral } from "./short-integral";
