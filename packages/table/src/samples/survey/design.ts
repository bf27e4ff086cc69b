import { showValue } from "@q/base";
import { DataError, isMissing, option, type Report } from "@q/base/internal";
import type { SurveyQuantileOptions } from "@q/core";
import { type Block, Groups, type Table } from "@q/formats/internal";
import { warnOfSimilarLabels } from "../../similar-labels";
import type { SurveyLayout } from "../layout";
import { cellError } from "../rows";

/** A primary sampling unit: a cluster, or a single row if there are no clusters. `line` is that of its first row. */
interface Unit {
  readonly stratum: number;
  readonly line: number;
}

/** Collects the primary sampling units of each stratum from the rows of a survey. */
export class SurveyDesign {
  readonly units: Unit[] = [];
  readonly strata: { readonly units: number[]; population: number; line: number }[] = [];
  private readonly stratumCodes: Groups;
  private readonly unitCodes: Groups | undefined;
  private readonly designColumns: readonly number[];
  private readonly table: Table;
  private readonly layout: SurveyLayout;

  constructor(table: Table, layout: SurveyLayout) {
    this.table = table;
    this.layout = layout;
    this.designColumns = [layout.strata, layout.cluster].filter((column) => column !== undefined);
    this.stratumCodes = new Groups(layout.strata === undefined ? [] : [layout.strata]);
    this.unitCodes = layout.cluster === undefined ? undefined : new Groups(this.designColumns);
  }

  /** Adds a row and returns its unit. A row that is not `kept` may lack its stratum or cluster, and then gives −1. */
  add(block: Block, row: number, kept: boolean): number {
    const { table, layout } = this;
    const missingColumn = this.designColumns.find((column) => isMissing(block.text(row, column)));
    if (missingColumn !== undefined && !kept) return -1;
    const line = block.line(row);
    if (missingColumn !== undefined)
      throw new DataError(
        `${table.place(line, missingColumn)} is missing; every row needs its place in the design, so fill it in or leave such rows out with ${option("where")}.`,
      );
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
        throw cellError(table, block, row, layout.population, rule);
      }
    }
    const unit = this.unitCodes?.of(block, row) ?? this.units.length;
    if (unit === this.units.length) stratum.units.push(this.units.push({ stratum: code, line }) - 1);
    return unit;
  }

  /**
   * The design for a domain whose rows have the units `own`. Each other unit of the same strata is appended as one
   * row, which is all that the variance needs. So a small domain costs little, however large the survey is.
   */
  forDomain(own: readonly number[]): { units: number[]; options: SurveyQuantileOptions } {
    const present = new Set(own);
    const ownStrata = new Set([...present].map((unit) => this.units[unit].stratum));
    const units = own.concat(
      [...ownStrata].flatMap((code) => this.strata[code].units.filter((unit) => !present.has(unit))),
    );
    const strata = Int32Array.from(units, (unit) => this.units[unit].stratum);
    const { layout } = this;
    const hasPopulation = layout.population !== undefined || layout.commonPopulation !== undefined;
    const options = {
      strata: layout.strata === undefined ? undefined : strata,
      clusters: layout.cluster === undefined ? undefined : Int32Array.from(units),
      population: hasPopulation ? Float64Array.from(strata, (code) => this.strata[code].population) : undefined,
    };
    return { units, options };
  }

  /** Warns of strata or clusters that are spelled in two ways, which would count as two. */
  warnOfSpellings(report: Report): void {
    const { labels } = this.unitCodes ?? this.stratumCodes;
    warnOfSimilarLabels(this.table.name, this.table.namesOf(this.designColumns), labels, report);
  }

  /** Rewords an error of `surveyQuantile` about a unit, so that it names the table's line and stratum. */
  errorAt(message: string, unit: number): DataError {
    const { stratum, line } = this.units[unit];
    const [label] = this.stratumCodes.labels[stratum];
    const named = message
      .replace(/lonely: "(\w+)"/g, (_, choice) => option("lonely", choice))
      .replace(/stratum \d+/, () => `stratum ${showValue(label)}`)
      .replace(/^population\[\d+\]/, "The population");
    return new DataError(`${this.table.place(line)}: ${named}`);
  }
}
