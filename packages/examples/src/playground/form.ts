import type { Picked } from "./dropped";
import type { Kind } from "./kind";
import { inPageTerms } from "./reader-options";

/** The page's controls by name, as typed. */
export interface Form {
  readonly kind: Kind;
  readonly text: string;
  /** If there is one, it is read in place of the text. */
  readonly file?: File;
  /** Or several files, which are pooled and scored as the next three say. */
  readonly sources?: readonly Picked[];
  readonly ensemble: string;
  readonly truth: string;
  readonly baseline: string;
  readonly decimal: string;
  /** The options of the reader, by their names in `READER_OPTIONS`. */
  readonly options: Readonly<Record<string, string>>;
  /** Which of a table's forecasts or groups is shown, by its labels. */
  readonly choices: Readonly<Record<string, string>>;
  /** The label of the fan chart. */
  readonly along: string;
  readonly method: string;
  readonly tails: string;
  readonly parameters: string;
  readonly value: string;
  readonly weight: string;
  readonly by: string;
  /** A quantile type, or "kde". */
  readonly estimate: string;
  readonly probs: string;
  readonly min: string;
  readonly max: string;
}

/** A mistake, and the control to show it beside. */
export class Fault extends Error {
  readonly control: keyof Form;
  /** The expression with a caret under the mistake, if there is one. */
  readonly detail: readonly string[];

  constructor(control: keyof Form, error: unknown) {
    super(inPageTerms((error as Error).message));
    this.control = control;
    this.detail = (error as { detail?: string[] }).detail ?? [];
  }
}

/** Runs an action, and blames a control for whatever it throws. */
export function blaming<T>(control: keyof Form, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof Fault ? error : new Fault(control, error);
  }
}

/** What each kind starts with, and what it asks for. */
export const PRESETS: Readonly<Record<Kind, { readonly hint: string; readonly text: string }>> = {
  quantiles: {
    hint: "Columns like q10, q50, q90; or a level and its value on each line; or a forecast hub's table.",
    text: "q5,q25,q50,q75,q95\n8,15,20,28,46",
  },
  density: {
    hint: "Columns x and pdf, x and cdf, or time and survival. Other columns group.",
    text: "x,pdf\n0,0\n1,3\n2,1\n4,0.5\n5,2\n7,0",
  },
  histogram: {
    hint: "Edges like lo and hi, labels like [0, 10), or cumulative le buckets; and counts. An end bin may be open.",
    text: "lo,hi,households\n0,15,9\n15,35,18\n35,50,14\n50,75,17\n75,100,13\n100,150,15\n150,Inf,14",
  },
  sample: {
    hint: "A column of values, with or without a column of weights.",
    text: "income,weight\n12,14\n17,13\n22,12\n27,10\n31,9\n45,7\n58,5\n96,2",
  },
  mixture: {
    hint: "Families such as normal(mean, sd), gamma(shape, rate) or poisson(lambda), with + - * / ^, exp, log, mixdist, splice, truncate and clamp.",
    text: "mixdist([normal(0, 1), 2*gamma(4, 2) + 2], [2, 1])",
  },
};
