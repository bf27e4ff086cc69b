import { showValue } from "@q/base";
import { DataError, listed, option, type Report } from "@q/base/internal";
import { Groups, type Table } from "@q/formats/internal";
import { Lookup } from "../matching/lookup";
import { type Member, placeOfMember } from "../matching/members";

/** The weights of models, from a table with the columns `model_id` and `weight`, and any that identify forecasts. */
export class ModelWeights {
  private readonly file: string;
  private readonly lookup: Lookup;
  /** By model, and then by the key of the further columns. */
  private readonly weights = new Map<string, Map<number, number>>();
  private readonly used = new Set<string>();
  private readonly unlisted = new Set<string>();

  private constructor(file: string, lookup: Lookup) {
    this.file = file;
    this.lookup = lookup;
  }

  /** `names` are the columns that identify forecasts. */
  static async read(table: Table, names: readonly string[]): Promise<ModelWeights> {
    const id = table.find("model_id", "model", ".model", "model_name") ?? table.require("model_id", "weights");
    const column = table.require("weight", "weights");
    const shared = [...names.keys()].filter((k) => ![undefined, id, column].includes(table.find(names[k])));
    const groups = new Groups(shared.map((k) => table.find(names[k]) as number));
    const rows: { name: string; group: number; weight: number; line: number }[] = [];
    for await (const block of table.blocks([column])) {
      for (let row = 0; row < block.size; row++) {
        const [weight, line] = [table.number(block, row, column), block.line(row)];
        if (!(weight >= 0 && weight < Infinity)) {
          throw new DataError(
            `${table.place(line, column)}: ${showValue(block.text(row, column))} is no weight; weights are finite and at least 0.`,
          );
        }
        rows.push({ name: block.text(row, id), group: groups.of(block, row), weight, line });
      }
    }
    const result = new ModelWeights(table.name, new Lookup(names, shared));
    const keys = result.lookup.add(table, groups);
    for (const { name, group, weight, line } of rows) {
      const own = result.weights.get(name) ?? new Map<number, number>();
      if (own.has(keys[group]))
        throw new DataError(`${table.place(line, id)}: the model ${showValue(name)} already has a weight.`);
      result.weights.set(name, own.set(keys[group], weight));
    }
    return result;
  }

  /** The weight of a forecast. If the table gives none, that is undefined with `onlyWeighted`, and else an error. */
  of(member: Member, onlyWeighted: boolean): number | undefined {
    const { aliases, name } = member.model;
    const id = aliases.findLast((known) => this.weights.has(known));
    const weight = id === undefined ? undefined : this.weights.get(id)?.get(this.lookup.find(member));
    if (id === undefined) this.unlisted.add(name);
    else this.used.add(id);
    if (weight !== undefined || onlyWeighted) return weight;
    const what = id === undefined ? "" : ` at ${placeOfMember(member)}`;
    throw new DataError(
      `${this.file} has no weight for the model ${showValue(name)}${what}; give it one, 0 to leave it out, or say ${option("onlyWeighted")}.`,
    );
  }

  report(report: Report): void {
    const unused = [...this.weights.keys()].filter((name) => !this.used.has(name));
    if (unused.length > 0) report.warn(`${this.file} has weights for models without forecasts: ${listed(unused)}.`);
    if (this.unlisted.size > 0)
      report.warn(`Left out the models that ${this.file} does not list: ${listed([...this.unlisted])}.`);
  }
}
