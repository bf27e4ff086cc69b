import type { Report } from "@q/base/internal";
import { type Block, Condition, NothingKept, type Table } from "@q/formats/internal";
import type { SurveyLayout } from "../layout";
import { BAD_WEIGHT, cellError, reportMissing } from "../rows";
import { SurveyDesign } from "./design";

/** The rows of one group that have a value and a weight. */
export interface DomainRows {
  readonly values: number[];
  readonly weights: number[];
  readonly units: number[];
  readonly replicates: number[][];
  /** The units of the rows that lack a value or a weight. */
  readonly unitsOfMissing: number[];
}

/** The rows of a survey, by domain. */
export interface SurveyRows {
  /** Undefined if replicate weights stand in for the design. */
  readonly design: SurveyDesign | undefined;
  /** For each domain, its cells in the columns `layout.by`. */
  readonly labels: readonly (readonly string[])[];
  readonly domainRows: readonly DomainRows[];
}

/** For each row of a block, 1 if it meets the conditions. */
function rowsThatMeet(table: Table, block: Block, filters: readonly (readonly [number, Condition])[]): Uint8Array {
  const kept = new Uint8Array(block.size).fill(1);
  for (const [column, condition] of filters) {
    const labels = Array.from(kept, (_, row) => block.text(row, column));
    condition.study(new Set(labels), table.name);
    labels.forEach((label, row) => {
      if (kept[row] && !condition.keeps(label, () => table.place(block.line(row), column))) kept[row] = 0;
    });
  }
  return kept;
}

/** Reads all rows. Those that fail the conditions `where` are in no domain, but stay in the design. */
export async function readSurveyRows(
  table: Table,
  layout: SurveyLayout,
  where: readonly string[],
  report: Report,
): Promise<SurveyRows> {
  const { value, weight, by, replicates } = layout;
  const conditions = where.map((text) => new Condition(text));
  const ignored = ({ column }: Condition): number | undefined => table.ignored.find((i) => table.names[i] === column);
  const filters = conditions.map((one) => [ignored(one) ?? table.require(one.column, "where"), one] as const);
  const design = replicates.length > 0 ? undefined : new SurveyDesign(table, layout);
  const groups = table.groupsBy(by);
  const domainRows: DomainRows[] = [];
  let missing = 0;

  function collect(block: Block): void {
    const kept = rowsThatMeet(table, block, filters);
    for (let row = 0; row < block.size; row++) {
      const unit = design?.add(block, row, kept[row] === 1) ?? 0;
      if (kept[row] === 0) continue;
      const group = groups.of(block, row);
      domainRows[group] ??= {
        values: [],
        weights: [],
        units: [],
        replicates: replicates.map(() => []),
        unitsOfMissing: [],
      };
      const rows = domainRows[group];
      const x = table.number(block, row, value);
      const w = weight === undefined ? 1 : table.number(block, row, weight);
      if (w < 0 || w === Infinity) throw cellError(table, block, row, weight as number, BAD_WEIGHT);
      if (Number.isNaN(x) || Number.isNaN(w)) {
        missing++;
        rows.unitsOfMissing.push(unit);
        continue;
      }
      rows.values.push(x);
      rows.weights.push(w);
      rows.units.push(unit);
      replicates.forEach((column, r) => {
        const replicate = table.number(block, row, column);
        if (!Number.isFinite(replicate))
          throw cellError(
            table,
            block,
            row,
            column,
            "is no replicate weight; write 0 where a replicate leaves the row out",
          );
        rows.replicates[r].push(replicate);
      });
    }
  }
  const numeric = [value, weight, layout.population, ...replicates].filter((column) => column !== undefined);
  const texts = [...by, layout.strata, layout.cluster, ...filters.map(([column]) => column)];
  const columns = [...new Set([...numeric, ...texts])].filter((column) => column !== undefined);
  // The table does not know which rows the conditions leave out of the domain.
  const unfiltered = by.filter((column) => !filters.some(([other]) => other === column));
  for await (const block of table.blocks(numeric, { columns, groups: unfiltered })) collect(block);
  if (domainRows.length === 0) throw new NothingKept(table.name, conditions);
  reportMissing(missing, layout, report);
  return { design, labels: groups.labels, domainRows };
}
