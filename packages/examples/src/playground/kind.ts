/** The forms in which the page takes a distribution. */
export type Kind = "quantiles" | "density" | "histogram" | "sample" | "mixture";
