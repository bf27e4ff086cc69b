import { showValue } from "@q/base";
import { DataError, describeGroup, isMissing, Occurrences, type Report } from "@q/base/internal";
import { QError, type SurveyQuantileOptions, type SurveyQuantileRow, surveyQuantile } from "@q/core";
import type { Block, Table } from "@q/formats/internal";
import { Condition, Groups, NothingKept } from "@q/formats/internal";
import { cellFault, type GroupSample, NO_WEIGHT, reportMissing, type Samples } from "../load";
import { type SurveyFlags, type SurveyLayout, surveyLayout } from "./guess";

export { type SurveyFlags, surveyRoles } from "./guess";

/** One group of a survey. */
export interface Domain extends GroupSample {
  /** Its quantiles with their intervals, after the values are held within `min` and `max`. Throws a DataError. */
  intervals(probs: ArrayLike<number>, confidence: number, min: number, max: number): SurveyQuantileRow[];
}

/** A survey's observations by group. */
export interface Survey extends Samples {
  readonly groups: Iterable<Domain>;
  /** Gives the warnings of the intervals that were computed. */
  finish(): void;
}

/** A first-stage unit, by the first row that it has. */
interface Unit {
  readonly stratum: number;
  readonly line: number;
}

/** The units that were drawn in each stratum. */
class Design {
  readonly units: Unit[] = [];
  readonly strata: { readonly units: number[]; population: number; line: number }[] = [];
  private readonly stratumCodes: Groups;
  private readonly unitCodes: Groups | undefined;
  private readonly labelled: readonly number[];
  private readonly table: Table;
  private readonly layout: SurveyLayout;

  constructor(table: Table, layout: SurveyLayout) {
    this.table = table;
    this.layout = layout;
    this.labelled = [layout.strata, layout.cluster].filter((column) => column !== undefined);
    this.stratumCodes = new Groups(layout.strata === undefined ? [] : [layout.strata]);
    this.unitCodes = layout.cluster === undefined ? undefined : new Groups(this.labelled);
  }

  /** The unit of a row. One that is not `kept` need not have a place in the design, and then gives −1. */
  add(block: Block, row: number, kept: boolean): number {
    const { table, layout } = this;
    const gap = this.labelled.find((column) => isMissing(block.text(row, column)));
    if (gap !== undefined && !kept) return -1;
    const line = block.line(row);
    if (gap !== undefined)
      throw new DataError(`${table.place(line, gap)} is missing; every row needs its place in the design.`);
    const code = this.stratumCodes.of(block, row);
    this.strata[code] ??= { units: [], population: layout.commonPopulation ?? Number.NaN, line };
    const stratum = this.strata[code];
    if (kept && layout.population !== undefined) {
      const population = table.number(block, row, layout.population);
      if (Number.isNaN(stratum.population)) Object.assign(stratum, { population, line });
      if (population !== stratum.population) {
        const rule = Number.isNaN(population)
          ? "is no number of clusters"
          : `differs from ${stratum.population} on ${table.position(stratum.line)}; a stratum has one population`;
        throw cellFault(table, block, row, layout.population, rule);
      }
    }
    const unit = this.unitCodes?.of(block, row) ?? this.units.length;
    if (unit === this.units.length) stratum.units.push(this.units.push({ stratum: code, line }) - 1);
    return unit;
  }

  /**
   * The design of some rows, by their units. The other units of their strata follow as one row each, which is all
   * that the variance needs of them: so a small group costs little, however large the survey.
   */
  around(own: readonly number[]): { units: number[]; options: SurveyQuantileOptions } {
    const present = new Set(own);
    const touched = new Set([...present].map((unit) => this.units[unit].stratum));
    const units = own.concat(
      [...touched].flatMap((code) => this.strata[code].units.filter((unit) => !present.has(unit))),
    );
    const strata = Int32Array.from(units, (unit) => this.units[unit].stratum);
    const { layout } = this;
    const sized = layout.population !== undefined || layout.commonPopulation !== undefined;
    const options = {
      strata: layout.strata === undefined ? undefined : strata,
      clusters: layout.cluster === undefined ? undefined : Int32Array.from(units),
      population: sized ? Float64Array.from(strata, (code) => this.strata[code].population) : undefined,
    };
    return { units, options };
  }

  /** A library's complaint about the design at a unit, in the words of the table. */
  fault(message: string, unit: number): DataError {
    const { stratum, line } = this.units[unit];
    const [label] = this.stratumCodes.labels[stratum];
    const named = message
      .replace(/stratum \d+/, () => `stratum ${showValue(label)}`)
      .replace(/^population\[\d+\]/, "The population");
    return new DataError(`${this.table.place(line)}: ${named}`);
  }
}

/** The rows of one group that have a value and a weight. */
interface Rows {
  readonly values: number[];
  readonly weights: number[];
  readonly units: number[];
  readonly replicates: number[][];
  /** The units of its other rows. */
  readonly silent: number[];
}

/** For each row of a block, 1 if it meets the conditions. */
function meeting(table: Table, block: Block, filters: readonly (readonly [number, Condition])[]): Uint8Array {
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

/**
 * Reads a survey. Each group is a domain, and so are the rows that meet the conditions `where`: the others stay in
 * the design, since dropping them would lose clusters and give too narrow an interval. `table` must have all rows.
 */
export async function readSurvey(
  table: Table,
  flags: SurveyFlags,
  where: readonly string[],
  report: Report,
): Promise<Survey> {
  const layout = surveyLayout(table, flags);
  const { value, weight, by, replicates } = layout;
  const conditions = where.map((text) => new Condition(text));
  const ignored = ({ column }: Condition): number | undefined => table.ignored.find((i) => table.names[i] === column);
  const filters = conditions.map((one) => [ignored(one) ?? table.require(one.column, "where"), one] as const);
  const design = replicates.length > 0 ? undefined : new Design(table, layout);
  const groups = new Groups(by);
  const members: Rows[] = [];
  let missing = 0;

  function collect(block: Block): void {
    const kept = meeting(table, block, filters);
    for (let row = 0; row < block.size; row++) {
      const unit = design?.add(block, row, kept[row] === 1) ?? 0;
      if (kept[row] === 0) continue;
      const group = groups.of(block, row);
      members[group] ??= { values: [], weights: [], units: [], replicates: replicates.map(() => []), silent: [] };
      const rows = members[group];
      const x = table.number(block, row, value);
      const w = weight === undefined ? 1 : table.number(block, row, weight);
      if (w < 0 || w === Infinity) throw cellFault(table, block, row, weight as number, NO_WEIGHT);
      if (Number.isNaN(x) || Number.isNaN(w)) {
        missing++;
        rows.silent.push(unit);
        continue;
      }
      rows.values.push(x);
      rows.weights.push(w);
      rows.units.push(unit);
      replicates.forEach((column, r) => {
        const replicate = table.number(block, row, column);
        if (!Number.isFinite(replicate)) throw cellFault(table, block, row, column, "is no replicate weight");
        rows.replicates[r].push(replicate);
      });
    }
  }
  const numeric = [value, weight, layout.population, ...replicates].filter((column) => column !== undefined);
  const texts = [...by, layout.strata, layout.cluster, ...filters.map(([column]) => column)];
  const columns = [...new Set([...numeric, ...texts])].filter((column) => column !== undefined);
  for await (const block of table.blocks(numeric, { columns })) collect(block);
  if (members.length === 0) throw new NothingKept(table.name, conditions);
  reportMissing(missing, layout, report);

  const labelNames = table.namesOf(by);
  const thinned = new Occurrences();
  function domainOf(rows: Rows, group: number): Domain {
    const labels = groups.labels[group];
    const describe = (): string => `${table.name}${describeGroup(labelNames, labels)}`;
    function intervals(probs: ArrayLike<number>, confidence: number, min: number, max: number): SurveyQuantileRow[] {
      const { units, options } = design?.around(rows.units.concat(rows.silent)) ?? {
        units: rows.units,
        options: { replicates: rows.replicates, replicateScale: flags.replicateScale },
      };
      const [x, weights] = [new Float64Array(units.length).fill(Number.NaN), new Float64Array(units.length)];
      x.set(rows.values.map((one) => Math.min(Math.max(one, min), max)));
      weights.set(rows.weights);
      try {
        const onWarning = (): void => thinned.add(describe);
        return surveyQuantile(x, weights, { ...options, probs, confidence, naRm: true, onWarning });
      } catch (error) {
        if (!(error instanceof QError)) throw error;
        const { message, row } = error;
        throw design && row !== undefined
          ? design.fault(message, units[row])
          : new DataError(`${describe()}: ${message}`);
      }
    }
    return { labels, values: Float64Array.from(rows.values), weights: Float64Array.from(rows.weights), intervals };
  }
  function* domains(): Generator<Domain> {
    for (const [group, rows] of members.entries()) yield domainOf(rows, group);
  }
  return {
    valueName: table.names[value],
    labelNames,
    count: members.length,
    groups: domains(),
    finish: () => thinned.report(report, "group", "had no weight in some replicates, which may narrow the interval"),
  };
}
