import { listed, Occurrences } from "@q/base/internal";
import { Template } from "@q/expression/internal";
import { hasColumns, type ParameterRow, parameterColumn, parameterRoles, readParameters } from "@q/table/internal";
import { explain } from "../explain";
import type { Messages } from "../node/messages";
import { openTable, type ReadFlags } from "../node/open-table";
import { type Job, Run, type RunFlags, USUAL_LEVELS } from "../node/run";
import { writeIfOpen } from "../node/write-all";

/** `q dist EXPRESSION --data FILE` */
export async function distByRow(
  text: string,
  path: string,
  flags: RunFlags & ReadFlags,
  messages: Messages,
): Promise<void> {
  const run = new Run(flags, messages);
  const template = new Template(text);
  const table = await openTable(path, flags, hasColumns(...template.variables), messages);
  const labelNames = table.namesOf(table.columns);
  const hidden = template.constants.filter((name) => labelNames.includes(name));
  const names = [...template.variables, ...hidden];
  const columns = names.map((name) => {
    const column = parameterColumn(table, name);
    if (column === undefined) throw template.unknown(name, table.name, labelNames);
    return column;
  });
  if (flags.explain) return writeIfOpen(1, explain(table, { roles: parameterRoles(table, columns), settings: {} }));
  if (hidden.length > 0) messages.warn(`${listed(hidden)} is the column of ${table.name}, and not the constant.`);
  if (names.length === 0) messages.warn(`The expression names no column of ${table.name}, so all rows are alike.`);

  const incomplete = new Occurrences();
  function* jobsOf(rows: Iterable<ParameterRow>): Generator<Job> {
    for (const { labels, values, line } of rows) {
      const place = (): string => table.place(line);
      const missing = values.some(Number.isNaN);
      if (missing) incomplete.add(place);
      const subject: Job["subject"] = () => {
        const distribution = missing ? undefined : template.at(names, values, place);
        return distribution && { distribution: () => distribution };
      };
      yield { labels, subject };
    }
  }
  async function* batches(): AsyncGenerator<Iterable<Job>> {
    for await (const rows of readParameters(table, columns, messages)) yield jobsOf(rows);
  }
  await run.answer({ title: text.trim(), valueName: "x", labelNames, levels: USUAL_LEVELS, batches: batches() });
  incomplete.report(messages, "row", "had a missing parameter, and so empty cells");
}
