import { showValue } from "@q/base";
import {
  DataError,
  describeGroup,
  listed,
  MILLIS_PER_DAY,
  normalName,
  option,
  type Report,
  UsageError,
} from "@q/base/internal";
import { GroupedColumns, Groups, type Meaning, meaningOf, orderOf, type Table } from "@q/formats/internal";
import { Lookup } from "../matching/lookup";
import { type Member, placeOfMember } from "../matching/members";
import { keysAt } from "../matching/targets";
import type { InputSettings } from "../settings";
import { type TruthColumns, truthColumns } from "./truth-columns";

/** The row that counts for one key. */
interface Observation {
  readonly value: number;
  readonly asOf: number;
  readonly table: Table;
  readonly line: number;
  /** A row as recent, with another value. */
  conflict?: Observation;
  /** The identifying labels of the first forecast that met it. */
  firstLabels?: readonly string[];
}

/** Columns that say what or where, so that one observation cannot hold for two of their labels. */
const SUBJECT_COLUMN =
  /^(target(_variable|_type|_name)?|variable|loc(ation)?(_name|_id)?|region|site|age(_group)?|unique_id|item_id|geo_value)$/;

/** Columns that say when or how a forecast was made, so that one observation holds for all their labels. */
const OCCASION_COLUMN =
  /horizon|ahead|lead|step|origin|reference|issue|cutoff|forecast_(date|time)|timezero|made|round|scenario|^h$/;

/** Older hubs put the horizon into the target, as in "2 wk ahead inc death". */
const withoutHorizon = (label: string): string => label.replace(/^-?\d+ \w+ ahead /, "").toLowerCase();

/** The latest `as_of` that counts. A date takes in its whole day. */
function latestAsOf(text: string | undefined): number {
  if (text === undefined) return Infinity;
  const { moment, values } = meaningOf(text.trim());
  if (!moment || values.length > 1)
    throw new UsageError(`${option("asOf")} is ${showValue(text)}; give a date like 2026-01-17.`);
  return text.includes(":") ? moment.time : moment.time + MILLIS_PER_DAY - 1;
}

/** Observations, joined to forecasts on the columns that they share. */
export class Truth {
  private readonly name: string;
  private readonly names: readonly string[];
  private readonly joined: readonly number[];
  private readonly lookup: Lookup;
  private readonly observations: (Observation | undefined)[] = [];
  private readonly unjoined: readonly string[];
  /** The forecasts' columns in which one observation has met two labels, with an example. */
  private readonly sharedAcross = new Map<string, string>();

  private constructor(table: Table, names: readonly string[], { pairs, value, asOf, type }: TruthColumns) {
    this.name = table.name;
    this.names = names;
    this.joined = pairs.map(([k]) => k);
    this.lookup = new Lookup(names, this.joined);
    const used = [value, asOf, type, ...pairs.map(([, column]) => column)];
    this.unjoined = table.namesOf(table.columns.filter((column) => !used.includes(column)));
  }

  /** Reads the tables of observations for forecasts that the columns `names` identify. */
  static async read(tables: readonly Table[], names: readonly string[], options: InputSettings): Promise<Truth> {
    const latest = latestAsOf(options.asOf);
    const layouts = tables.map((table) => truthColumns(table, names, options.join ?? []));
    const truth = new Truth(tables[0], names, layouts[0]);
    for (const [i, table] of tables.entries()) {
      if (layouts[i].pairs.map(([k]) => k).join() !== truth.joined.join())
        throw new DataError(`${table.name} and ${truth.name} share different columns with the forecasts.`);
      if (options.asOf !== undefined) table.require("as_of", "asOf");
      await truth.add(table, layouts[i], latest);
    }
    if (truth.observations.length > 0) return truth;
    throw new DataError(
      `${truth.name} has no observations${options.asOf === undefined ? "" : ` as of ${options.asOf}`}.`,
    );
  }

  private async add(table: Table, { value, asOf, type, pairs }: TruthColumns, latest: number): Promise<void> {
    const joined = pairs.map(([, column]) => column);
    const [groups, versions] = [new Groups(joined), new Groups(asOf === undefined ? [] : [asOf])];
    const rows = new GroupedColumns(3);
    const columns = [value, asOf, type, ...joined].filter((column) => column !== undefined);
    for await (const block of table.blocks([value], { columns })) {
      for (let row = 0; row < block.size; row++) {
        if (type !== undefined && /^(pmf|cdf)$/i.test(block.text(row, type))) continue;
        rows.add(groups.of(block, row), table.number(block, row, value), versions.of(block, row), block.line(row));
      }
    }
    const order = orderOf(versions.labels.flat());
    const times = versions.labels.map(([label = ""]) => {
      const { kind, values } = meaningOf(label, { order });
      if (kind !== "text" && values.length < 2) return values[0] ?? -Infinity;
      throw new DataError(`${table.name}, column "as_of": ${showValue(label)} is no date like 2026-01-17.`);
    });
    const rowsOf = rows.finish();
    this.lookup.add(table, groups).forEach((key, group) => {
      const [values, version, lines] = rowsOf(group);
      values.forEach((observed, i) => {
        const [known, time] = [this.observations[key], times[version[i]]];
        if (time > latest || (known && time < known.asOf)) return;
        const observation = { value: observed, asOf: time, table, line: lines[i] };
        if (!known || time > known.asOf) this.observations[key] = observation;
        else if (!Object.is(observed + 0, known.value + 0)) known.conflict ??= observation;
      });
    });
  }

  private describe(key: number): string {
    return describeGroup(
      this.joined.map((k) => this.names[k]),
      this.lookup.keys.labelsOf(key),
    );
  }

  /** The observation for a forecast: NaN if the row has none, and undefined if there is no row. */
  of(member: Member): number | undefined {
    const key = this.lookup.find(member);
    const observation = this.observations[key];
    if (!observation) return undefined;
    const { table, line, value, conflict } = observation;
    if (conflict) {
      const mend =
        this.unjoined.length > 0
          ? ` If one of ${listed(this.unjoined)} tells them apart, say ${option("where")} or ${option("join")}.`
          : "";
      throw new DataError(
        `${conflict.table.place(conflict.line)}: the observation for${this.describe(key) || " the forecasts"} is ${conflict.value}, but ${value} at ${table.place(line)}; this is needed for ${placeOfMember(member)}.${mend}`,
      );
    }
    const labels = keysAt(member.file, member.index);
    observation.firstLabels ??= labels;
    this.checkSharing(observation.firstLabels, labels);
    return value;
  }

  /** Refuses or notes two forecasts of different things that have met the same observation. */
  private checkSharing(first: readonly string[], second: readonly string[]): void {
    this.names.forEach((name, k) => {
      if (
        first[k] === second[k] ||
        this.joined.includes(k) ||
        this.sharedAcross.has(name) ||
        OCCASION_COLUMN.test(normalName(name))
      )
        return;
      if (meaningOf(withoutHorizon(first[k])).keys[0] === meaningOf(withoutHorizon(second[k])).keys[0]) return;
      const both = `${showValue(first[k])} from ${showValue(second[k])}`;
      this.sharedAcross.set(name, both);
      if (!SUBJECT_COLUMN.test(normalName(name))) return;
      throw new DataError(
        `${this.name} has no column ${showValue(name)}, so it cannot tell ${both}; choose the one that it observes with ${option("where", showValue(`${name}=${first[k]}`))}, or pair columns with ${option("join")}.`,
      );
    });
  }

  /** All observations that differ from a forecast's only in one column, with their labels there. */
  seriesAlong(member: Member, column: string): { at: string; value: number }[] {
    const place = this.joined.findIndex((k) => normalName(this.names[k]) === normalName(column));
    const { tuples, matchers } = this.lookup.keys;
    const own = this.lookup.tupleOf(member);
    const iso = ({ moment }: Meaning): string | undefined =>
      moment && new Date(moment.time + (moment.offset ?? 0)).toISOString().replace("T00:00:00.000Z", "");
    return this.observations.flatMap((observation, key) => {
      if (
        place < 0 ||
        !observation ||
        observation.conflict ||
        own.some((id, k) => k !== place && id !== tuples.at(key, k))
      )
        return [];
      const label = matchers[place].spellingOf(tuples.at(key, place));
      const meaning = meaningOf(label);
      return [{ at: (meaning.values.length === 1 && iso(meaning)) || label, value: observation.value }];
    });
  }

  /** The error for forecasts, such as `member`, none of which has an observation. */
  noMatchError(member: Member): DataError {
    const example = this.observations.findIndex((observation) => observation !== undefined);
    const { table, line } = this.observations[example] as Observation;
    return new DataError(
      `No forecast matches an observation. A forecast is ${placeOfMember(member)}; an observation is ${table.place(line)}${this.describe(example)}. ${option("join", "A=B")} pairs other columns.`,
    );
  }

  report(report: Report): void {
    for (const [name, both] of this.sharedAcross)
      report.warn(
        `${this.name} has no column ${showValue(name)}, so it does not tell ${both}; both get the same observations.`,
      );
  }
}
