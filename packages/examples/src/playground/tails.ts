import type { TailModel, Tails } from "@q/core";
import type { Labels } from "@q/table";
import type { Form } from "./form";
import { numberIn } from "./question";

/** The tail models, and the parameters that each starts with. */
export const TAIL_PARAMETERS: Readonly<Record<string, string>> = {
  normal: "",
  lognormal: "",
  cauchy: "",
  pareto: "",
  edge: "",
  gpd: "scaleL=2, shapeL=-0.2, scaleR=10, shapeR=0.1",
  extrapolate: "L=0, U=100",
  extrapolate_dtail1: "L=-30, U=60",
  extrapolate_dtail2: "L=-5, U=20",
  exponential: "thicknessPL=0.001, thicknessPR=0.001, L=0, U=100",
  dyn_exponential: "nTailPoints=5",
};

/** A parameter's value: a number, several set off by slashes, or the name of a column that holds it. */
function parameterOf(name: string, text: string, labels: Labels): number | number[] {
  const numbers = text.split("/").map(numberIn);
  if (!numbers.some(Number.isNaN)) return name === "tailQs" || numbers.length > 1 ? numbers : numbers[0];
  const column = Object.keys(labels).find((key) => key.toLowerCase() === text.toLowerCase());
  if (column === undefined) throw new Error(`${JSON.stringify(text)} is neither a number nor a column of the table.`);
  // A comma before three digits could be either mark, and is refused.
  const value = numberIn(labels[column].replace(/,(?!\d{3}$)/, "."));
  if (Number.isNaN(value))
    throw new Error(
      `The column ${JSON.stringify(column)} holds ${JSON.stringify(labels[column])}, not a plain number.`,
    );
  return value;
}

/** The items of the typed parameters, such as "L=0", which commas or line ends set off. */
export const parameterItems = (text: string): string[] => text.split(/[,\n]/).filter((item) => item.trim() !== "");

/** The tails that the controls choose, for a forecast with these labels and ascending values. */
export function tailsOf({ tails: method, parameters }: Form, labels: Labels, values: readonly number[]): Tails {
  // A power law runs away from 0, so it suits only the sides that do.
  if (method === "pareto" && !(values[1] < 0)) return { right: { method } };
  if (method === "pareto" && !(values[values.length - 2] > 0)) return { left: { method } };
  const pairs = parameterItems(parameters).map((item) => {
    const [, name, text] = /^\s*(\w+)\s*=\s*(\S.*?)\s*$/.exec(item) ?? [];
    if (!name) throw new Error("Write parameters as name=value, set off by commas.");
    return [name, parameterOf(name, text, labels)];
  });
  return { method, ...Object.fromEntries(pairs) } as TailModel;
}
