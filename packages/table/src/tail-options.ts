import { option, parseWithMark, UsageError } from "@q/base/internal";
import { fromQuantiles, QError, type TailModel, type Tails } from "@q/core";

/** The options that choose tail models, each written MODEL or MODEL:name=value,name=value. */
export interface TailModelSettings {
  /** A library may give the models themselves. */
  readonly tails?: string | Tails;
  readonly leftTail?: string;
  readonly rightTail?: string;
}

/** Tail models, some of whose parameters come from columns. */
export interface TailChoice {
  readonly columns: readonly string[];
  /** The models for a forecast with these numbers in `columns`. */
  forRow(numbers: readonly number[]): Tails;
}

/** Gives a tail model, with the parameters that come from columns filled in from a row's numbers. */
type ModelForRow = (numbers: readonly number[]) => TailModel;

/** Parses one tail model. A parameter whose value is no number names a column, which is added to `columns`. */
function parseModel(optionName: string, text: string, columns: string[]): ModelForRow {
  const [, method, list] = /^\s*([^\s:,(]*)[\s:,(]*(.*?)\)?\s*$/s.exec(text) as RegExpExecArray;
  const fixed: Record<string, unknown> = Object.assign(Object.create(null), { method });
  const varying: [string, number][] = [];
  for (const item of list === "" ? [] : list.split(",")) {
    const [, key, value] = /^\s*(\w+)\s*=\s*(\S.*?)\s*$/.exec(item) ?? [];
    if (!key)
      throw new UsageError(
        `${optionName}: write parameters as name=value, like gpd:scaleL=2,shapeL=0.1,scaleR=2,shapeR=0.1.`,
      );
    const numbers = value.split("/").map((part) => parseWithMark(part, "."));
    if (!numbers.some(Number.isNaN)) fixed[key] = key === "tailQs" || numbers.length > 1 ? numbers : numbers[0];
    else varying.push([key, columns.includes(value) ? columns.indexOf(value) : columns.push(value) - 1]);
  }
  const model = { ...fixed };
  if (varying.length === 0) return () => model as TailModel;
  return (numbers) => ({ ...model, ...Object.fromEntries(varying.map(([key, k]) => [key, numbers[k]])) }) as TailModel;
}

/** Tries the tail models once, so that a mistake in them is reported once and not for every forecast. */
function checkTails({ columns, forRow }: TailChoice): TailChoice {
  try {
    // With levels 0 and 1 there are no tails to fit, so only the names are checked.
    fromQuantiles({ q0: 0, q100: 1 }, { tails: forRow(columns.map(() => 1)) });
    if (columns.length === 0) fromQuantiles({ q25: 0.4, q75: 0.6 }, { tails: forRow([]), onWarning() {} });
  } catch (error) {
    if (!(error instanceof QError)) throw error;
    if (error.code !== "INVALID_TAILS")
      throw new UsageError(`${option("tails")}: ${error.message.replace("is undefined", "is not given")}`);
  }
  return { columns, forRow };
}

/** Reads the choice of tail models. */
export function parseTails({ tails = "normal", leftTail, rightTail }: TailModelSettings): TailChoice {
  if (typeof tails !== "string") return checkTails({ columns: [], forRow: () => tails });
  const columns: string[] = [];
  const isPerSide = leftTail !== undefined || rightTail !== undefined;
  const left = parseModel(leftTail === undefined ? option("tails") : option("leftTail"), leftTail ?? tails, columns);
  const right = isPerSide
    ? parseModel(rightTail === undefined ? option("tails") : option("rightTail"), rightTail ?? tails, columns)
    : left;
  const forRow = (numbers: readonly number[]): Tails =>
    isPerSide ? { left: left(numbers), right: right(numbers) } : left(numbers);
  return checkTails({ columns, forRow });
}
