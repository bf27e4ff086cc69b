import { showValue } from "@q/base";
import { DataError, type DecimalMark, isMissing } from "@q/base/internal";
import { type Conventions, compareMeanings, type Meaning, meaningOf, orderOf } from "./meaning";

/** The file that some labels come from. */
export interface Origin {
  readonly name: string;
  /** Its place among the files. Of several spellings, that of the lowest rank is kept. */
  readonly rank: number;
  readonly mark: DecimalMark | undefined;
}

interface Entry {
  spelling: string;
  origin: Origin;
  meaning: Meaning;
}

/** Programs write one missing label as NA or as nothing, and one whole number as 1 or 1.0, even within a file. */
export function asTyped(label: string): string {
  return isMissing(label) ? "" : label.normalize().replace(/^(-?\d+)\.0+$/, "$1");
}

/** Labels whose meaning depends on how their file writes numbers and dates. */
const DEPENDS_ON_CONVENTIONS = /^\d\d?[-/]|\d,\d/;

/** Numbers the labels of one column through many files. Labels of one file stay apart, as typed. */
export class LabelMatcher {
  private readonly column: string;
  private readonly entries: Entry[] = [];
  /** The entries by the keys of their meanings, and by each spelling that has been met. */
  private readonly byKey = new Map<string, number[]>();
  private readonly spellingKeys = new Map<string, string>();
  private readonly bySpelling = new Map<string, number>();

  constructor(column: string) {
    this.column = column;
  }

  /** The first spelling of a label. */
  spellingOf(id: number): string {
    return this.entries[id].spelling;
  }

  /** The key of a spelling in `bySpelling`; empty if it depends on how its file writes numbers and dates. */
  private spellingKeyOf(label: string): string {
    let spellingKey = this.spellingKeys.get(label);
    if (spellingKey === undefined) {
      spellingKey = DEPENDS_ON_CONVENTIONS.test(label) ? "" : ` ${asTyped(label)}`;
      this.spellingKeys.set(label, spellingKey);
    }
    return spellingKey;
  }

  /** The number of each of a file's distinct labels. Throws if one matches in two ways. */
  match(spellings: readonly string[], origin: Origin): number[] {
    const plain = spellings.map((label) => this.spellingKeyOf(label));
    const conventions = { mark: origin.mark, order: plain.includes("") ? orderOf(spellings) : undefined };
    const spellingKeys = plain.map(
      (spellingKey, i) => spellingKey || `${conventions.mark} ${conventions.order} ${spellings[i]}`,
    );
    const ids = spellingKeys.map((spellingKey) => this.bySpelling.get(spellingKey) ?? -1);
    // Which of the file's labels has each entry. Those that are spelled as before choose first.
    const taken = new Map<number, number>();
    const take = (i: number): void => {
      const rival = taken.get(ids[i]) ?? i;
      const entry = this.entries[ids[i]];
      if (spellingKeys[rival] !== spellingKeys[i])
        throw this.ambiguousMatch(entry.spelling, entry.origin, [spellings[rival], spellings[i]], origin);
      if (origin.rank < entry.origin.rank) [entry.spelling, entry.origin] = [spellings[i], origin];
      taken.set(ids[i], i);
    };
    for (let i = 0; i < ids.length; i++) if (ids[i] >= 0) take(i);
    const settled = new Set(taken.keys());
    const earlier = this.entries.length;
    for (let i = 0; i < ids.length; i++) {
      if (ids[i] >= 0) continue;
      const isFree = (id: number): boolean => id < earlier && !settled.has(id);
      ids[i] = this.bySpelling.get(spellingKeys[i]) ?? this.findOrAddEntry(spellings[i], origin, conventions, isFree);
      this.bySpelling.set(spellingKeys[i], ids[i]);
      take(i);
    }
    return ids;
  }

  /** The entry for a new spelling: the one that means the same, or a new one. */
  private findOrAddEntry(
    spelling: string,
    origin: Origin,
    conventions: Conventions,
    isFree: (id: number) => boolean,
  ): number {
    const { entries, byKey } = this;
    const meaning = meaningOf(spelling, conventions);
    const near = [...new Set(meaning.keys.flatMap((key) => byKey.get(key) ?? []))].filter(isFree);
    const matches = near.filter((id) => compareMeanings(meaning, entries[id].meaning) !== "different");
    const id = matches.find((other) => entries[other].spelling === spelling) ?? matches[0];
    if (id === undefined) {
      for (const key of meaning.keys) byKey.set(key, [...(byKey.get(key) ?? []), entries.length]);
      return entries.push({ spelling, origin, meaning }) - 1;
    }
    const entry = entries[id];
    const uncertain = matches.find((other) => compareMeanings(meaning, entries[other].meaning) === "maybe");
    if (entry.spelling !== spelling && uncertain !== undefined) {
      const other = entries[uncertain];
      const mend =
        meaning.moment?.offset || other.meaning.moment?.offset
          ? "give both their time zone"
          : "write dates like 2026-01-17";
      throw new DataError(
        `${this.describe(spelling, origin)} may or may not be ${showValue(other.spelling)} of ${other.origin.name}, since one of them reads two ways; ${mend}.`,
      );
    }
    if (entry.spelling !== spelling && matches.length > 1)
      throw this.ambiguousMatch(
        spelling,
        origin,
        matches.map((other) => entries[other].spelling),
        entry.origin,
      );
    // A file that shows whether its days come first settles that for the entry.
    if (entry.meaning.moment?.dayFirst !== undefined) entry.meaning = meaning;
    return id;
  }

  private describe(spelling: string, origin: Origin): string {
    return `${origin.name}, column ${showValue(this.column)}: ${showValue(spelling)}`;
  }

  private ambiguousMatch(spelling: string, origin: Origin, [first, second]: string[], other: Origin): DataError {
    return new DataError(
      `${this.describe(spelling, origin)} matches both ${showValue(first)} and ${showValue(second)} of ${other.name}; spell each label alike in all files.`,
    );
  }
}
