/** The forms in which the page takes a distribution. */
export type Kind = "quantiles" | "density" | "histogram" | "sample" | "mixture";

/** What decides whether a control is shown: the kind, and "hub" as well if there are several files. */
export type ControlKind = Kind | "hub";

export const kindsOf = ({ kind, sources }: { kind: Kind; sources?: unknown }): ControlKind[] =>
  sources ? [kind, "hub"] : [kind];
