import { DataError, isMissing, type Report } from "@q/base/internal";
import { type Block, changeMask, GroupedColumns, type Groups, type Table } from "@q/formats/internal";
import type { LongLayout } from "../layout";
import { type Extras, emptyExtras, readExtras } from "./extras";

/** The output type that a cell names. A missing one stands for quantiles. */
export const outputTypeOf = (text: string): string => (isMissing(text) ? "quantile" : text.toLowerCase());

/**
 * Collects the rows of a long table by forecast. The columns `extras` hold one number for each forecast, and do not
 * tell forecasts apart.
 */
export class LongCollector {
  /** The number of rows of each other output type. */
  readonly skipped: Map<string, number> = new Map();
  /** The distinct texts of the level column. */
  readonly levelTexts: string[] = [];
  /** The first line of each forecast. */
  readonly lines: number[] = [];
  readonly extrasOf: Extras[] = [];
  /** The forecasts that have a faulty row. */
  readonly faulty: Set<number> = new Set();
  /** For each row: the position of its level in `levelTexts`, or the point of a cdf; its value; and its line. */
  readonly rows: GroupedColumns = new GroupedColumns(3);
  /** The label columns that tell forecasts apart. */
  readonly keys: readonly number[];
  readonly groups: Groups;
  private readonly levelIds = new Map<string, number>();
  /** For each level, the one that last came after it. The order usually repeats, which saves a look-up. */
  private readonly following: number[] = [];
  private latestLevel = 0;
  private readonly table: Table;
  private readonly layout: LongLayout;
  private readonly extras: readonly number[];

  constructor(table: Table, layout: LongLayout, extras: readonly number[]) {
    this.table = table;
    this.layout = layout;
    this.extras = extras;
    this.keys = layout.labels.filter((column) => !extras.includes(column));
    this.groups = table.groupsBy(this.keys);
  }

  private levelId(block: Block, row: number): number {
    const { levelTexts, following, latestLevel } = this;
    const column = this.layout.level;
    let id = following.length > 0 ? following[latestLevel] : -1;
    if (id < 0 || !block.equals(row, column, levelTexts[id])) {
      const text = block.text(row, column);
      id = this.levelIds.get(text) ?? levelTexts.length;
      if (id === levelTexts.length) {
        this.levelIds.set(text, id);
        levelTexts.push(text);
        following.push(id);
      }
      following[latestLevel] = id;
    }
    this.latestLevel = id;
    return id;
  }

  private addExtras(block: Block, row: number, group: number): void {
    this.extrasOf[group] ??= emptyExtras(this.extras);
    readExtras(this.table, block, row, this.extras, this.extrasOf[group], false);
  }

  /** Adds some rows of the output type that is read. */
  private addRows(block: Block, from: number, to: number, report: Report): void {
    const { extras, lines, groups, rows, table } = this;
    const { outputType, level, value } = this.layout;
    const [hasLevels, hasPoints] = [outputType === "quantile", outputType === "cdf"];
    const values = table.plainNumbers(block, value, from, to);
    const { changes } = block;
    const keyMask = changeMask(this.keys);
    for (let row = from, group = 0; row < to; row++) {
      const line = block.line(row);
      if (row === from || !changes || (changes[row] & keyMask) !== 0) {
        group = groups.ofChanged(block, row, row === from || !changes ? -1 : changes[row]);
        if (group === lines.length) lines.push(line);
      }
      try {
        if (extras.length > 0) this.addExtras(block, row, group);
        const key = hasLevels ? this.levelId(block, row) : hasPoints ? table.number(block, row, level) : 0;
        if (Number.isNaN(values[row])) values[row] = table.number(block, row, value);
        rows.add(group, key, values[row], line);
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
        this.faulty.add(group);
        report.fail(error.message);
      }
    }
  }

  add(block: Block, report: Report): void {
    const { type, outputType } = this.layout;
    const { changes, size } = block;
    if (type === undefined) this.addRows(block, 0, size, report);
    else {
      const mask = changeMask([type]);
      for (let from = 0, to = 1; from < size; from = to++) {
        const text = block.text(from, type);
        while (to < size && (changes ? (changes[to] & mask) === 0 : block.equals(to, type, text))) to++;
        const kind = outputTypeOf(text);
        if (kind === outputType) this.addRows(block, from, to, report);
        else this.skipped.set(kind, (this.skipped.get(kind) ?? 0) + to - from);
      }
    }
  }
}
