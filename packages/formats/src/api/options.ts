import { checkBoolean, invalid, showValue } from "@q/base";

type Label = string | number;

/** Which rows to keep: the labels that columns must have, or conditions such as "horizon>=1" and "location!=US". */
export type Where = Readonly<Record<string, Label | readonly Label[]>> | string | readonly string[];

/** Returns an option that is a string or is not given, and throws QError otherwise. */
export function checkText(name: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw invalid(name, value, "it must be a string");
}

/** An option that takes one string or several, as a list. */
export function checkTexts(name: string, value: unknown): string[] | undefined {
  if (value === undefined) return undefined;
  const texts: unknown[] = Array.isArray(value) ? value : [value];
  if (texts.every((text) => typeof text === "string")) return texts;
  throw invalid(name, value, "it must be a string or an array of strings");
}

/** The option `header` as a list of lines. */
export function checkHeader(value: unknown): number[] | "none" | undefined {
  if (value === undefined || value === "none") return value;
  const lines: number[] = Array.isArray(value) ? [...value] : [value];
  if (lines.length > 0 && lines.every((line, i) => Number.isSafeInteger(line) && line > (lines[i - 1] ?? 0)))
    return lines;
  throw invalid("header", value, 'it must be the number of a line from 1, several in ascending order, or "none"');
}

/** The option `lines`. JSON writes an end of Infinity as null. */
export function checkLines(value: unknown): [from: number, to: number] | undefined {
  if (value === undefined) return undefined;
  const [from, to] = Array.isArray(value) && value.length === 2 ? [value[0], value[1] ?? Infinity] : [];
  if (Number.isSafeInteger(from) && from >= 1 && (Number.isSafeInteger(to) || to === Infinity) && to >= from)
    return [from, to];
  throw invalid("lines", value, "it must be the first and the last line, from 1, such as [5, 20] or [5, Infinity]");
}

/** The option `missing` as a list of texts. */
export function checkMarks(value: unknown): string[] | undefined {
  if (value === undefined) return undefined;
  const marks: unknown[] = Array.isArray(value) ? [...value] : [value];
  if (marks.every((mark) => typeof mark === "string" || typeof mark === "number")) return marks.map(String);
  throw invalid("missing", value, "it must be a string or a number, or an array of them");
}

/** Returns an option that is true or false, and false if it is not given. */
export function checkSwitch(name: string, value: unknown): boolean {
  return value !== undefined && checkBoolean(name, value);
}

/** The entries of an option that is a plain object. */
export function checkEntries(name: string, value: unknown, example: string): [string, unknown][] {
  if (Object.prototype.toString.call(value) === "[object Object]") return Object.entries(value as object);
  throw invalid(name, value, `it must be an object such as ${example}`);
}

/** The option `where` as conditions. */
export function conditionsOf(where: Where | undefined): string[] | undefined {
  if (where === undefined || typeof where === "string" || Array.isArray(where)) return checkTexts("where", where);
  return checkEntries("where", where, '{ location: "01" }').map(([column, wanted]) => {
    const name = `where[${showValue(column)}]`;
    const labels: unknown[] = Array.isArray(wanted) ? wanted : [wanted];
    if (labels.length === 0 || labels.some((label) => typeof label !== "string" && typeof label !== "number"))
      throw invalid(name, wanted, "it must be a string or a number, or an array of at least one");
    if (labels.length === 1) return `${column}="${labels[0]}"`;
    const split = labels.find((label) => String(label).includes(","));
    if (split !== undefined) throw invalid(`A label of ${name}`, split, "one with a comma must stand alone");
    return `${column}=${labels.join(",")}`;
  });
}
