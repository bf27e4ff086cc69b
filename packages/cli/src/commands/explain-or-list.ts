import { showValue } from "@q/base";
import { UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { Explanation } from "@q/table/internal";
import { explain } from "../explain";
import { writeIfOpen } from "../node/write-all";

/** Answers `--explain`. If the columns' roles cannot be settled, the refusal lists all columns below its message. */
export async function explainOrList(
  table: Table,
  explanation: () => Explanation | Promise<Explanation>,
): Promise<void> {
  try {
    writeIfOpen(1, explain(table, await explanation()));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const columns = table.columns.map((column) => `column${column + 1}  ${showValue(table.names[column])}`);
    throw new UsageError(error.message, [...error.detail, "The columns are:", ...columns]);
  }
}
