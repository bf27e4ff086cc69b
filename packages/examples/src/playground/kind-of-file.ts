import { Fault, type Form } from "./form";
import type { Kind } from "./kind";
import { type Findings, READERS } from "./read";

const UNHEARD: Findings = { warn() {}, offer() {}, offerChoices() {} };

/** Why the file does not read as a kind; undefined if it does. */
async function objectionTo(kind: Kind, form: Form): Promise<string | undefined> {
  try {
    const plain = { ...form, kind, method: "linear", tails: "normal", parameters: "" };
    const { edges } = (await READERS[kind](plain, UNHEARD)).item;
    // A forecast's lower and upper end, beside any number, would pass for a histogram of one bin.
    return edges && edges.length < 3 && kind !== form.kind ? "It has one bin." : undefined;
  } catch (error) {
    // A fault of another control comes after the table was read.
    return error instanceof Fault ? undefined : (error as Error).message;
  }
}

/**
 * The kind that a new file is: the one that the user chose if it reads that way, else the first that does. Nearly any
 * table reads as a sample, so that is taken only if the file has no columns of quantiles, whose faults it would hide.
 */
export async function kindOfFile(form: Form): Promise<Kind> {
  const chosen = form.kind === "mixture" ? "quantiles" : form.kind;
  // Values with their counts may read as bins too, but not against the user's word.
  const kinds: Kind[] = chosen === "sample" ? ["quantiles", "density"] : [chosen, "quantiles", "density", "histogram"];
  const objections = new Map<Kind, string>();
  for (const kind of new Set(kinds)) {
    const objection = await objectionTo(kind, form);
    if (objection === undefined) return kind;
    objections.set(kind, objection);
  }
  return chosen === "quantiles" && objections.get(chosen)?.includes("no columns of quantiles") ? "sample" : chosen;
}
