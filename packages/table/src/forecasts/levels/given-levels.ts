import { showValue } from "@q/base";
import { option, percentToProbability, tidy, UsageError } from "@q/base/internal";
import { complement } from "./arithmetic";

const WORDS = ["min", "max", "lower", "upper", "median", "point", "skip"] as const;

/** One item of the option `quantiles`: NAME=LEVEL, or NAME=LEVEL@SERIES. */
export interface GivenLevel {
  /** A column, or a text in the column of levels. */
  readonly name: string;
  /** A level, the two levels of an interval in each cell, or a word. */
  readonly level: number | readonly [number, number] | (typeof WORDS)[number];
  /** Which of several forecasts in a row it belongs to. */
  readonly series?: string;
}

const LEVEL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e-?\d+)? ?%?`;
const ITEM = new RegExp(String.raw`^(.*?)=\s*(?:(${LEVEL})(?::(${LEVEL}))?|(${WORDS.join("|")}))\s*(?:@(.*))?$`, "is");

const levelOf = (text: string): number =>
  text.endsWith("%") ? percentToProbability(Number.parseFloat(text)) : tidy(Number(text));

/** Parses the option `quantiles`. With `exceedance`, each number p stands for the level 1 − p. */
export function givenLevels(items: readonly string[] = [], exceedance = false): GivenLevel[] {
  return items.map((item): GivenLevel => {
    const [, name = "", first, second, written, series] = ITEM.exec(item) ?? [];
    const word = WORDS.find((known) => known === written?.toLowerCase());
    const numbers = [first, second].filter((text) => text !== undefined).map(levelOf);
    if ((name === "" && word !== "skip") || numbers.some((p) => p > 1))
      throw new UsageError(
        `${option("quantiles")}: ${showValue(item)} is not a name and a level; write them like low=0.1 or high=90%.`,
      );
    const [p, other] = numbers.map((number) => (exceedance ? complement(number) : number)).sort((a, b) => a - b);
    return { name: name.trim(), level: word ?? (other === undefined ? p : [p, other]), series };
  });
}

/** The item that `givenLevels` parses into `given`. */
export function levelItem({ name, level, series }: GivenLevel, exceedance = false): string {
  const number = (p: number): number => (exceedance ? complement(p) : p);
  const text = typeof level === "string" ? level : [level].flat().map(number).join(":");
  return `${name}=${text}${series === undefined ? "" : `@${series}`}`;
}

/** Whether some columns are given as the ends of each row's interval. */
export const hasEnds = (given: readonly GivenLevel[]): boolean =>
  given.some(({ level }) => level === "lower" || level === "upper");

/** The error for a name that the option `quantiles` gives two levels. */
export const namedTwice = (name: string): UsageError =>
  new UsageError(`${option("quantiles")} gives the name ${showValue(name)} twice; give it one level.`);
