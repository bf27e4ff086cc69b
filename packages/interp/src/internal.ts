// Internal: what q's own packages share. It promises nothing, and may change in any release.
export { copyTails } from "./copy-tails";
export { tableLaw } from "./table-law";
export { tabulatedCdf } from "./tabulated-cdf";
