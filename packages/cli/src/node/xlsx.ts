import { showValue } from "@q/base";
import readXlsxFile from "read-excel-file/node";
import { DataError, didYouMean, listed, UsageError } from "../errors";
import { gridSource, headOf } from "../table/grid";
import { isBlank } from "../table/header";
import type { ReadOptions, Source } from "../table/source";
import { cannot } from "./system-error";

/** Reads the sheet that `--sheet` names or numbers, or else the only one that holds a suitable table. */
export async function xlsxSource(name: string, bytes: Buffer, options: ReadOptions): Promise<Source> {
  const sheets = await readXlsxFile(bytes).catch((error) => {
    throw cannot(`read ${name} as an xlsx workbook`, error);
  });
  const titles = sheets.map(({ sheet }) => sheet);
  const wanted = options.sheet;
  if (wanted !== undefined) {
    const chosen =
      sheets.find(({ sheet }) => sheet.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
    if (!chosen)
      throw new UsageError(
        `--sheet: ${name} has no sheet ${showValue(wanted)}; it has ${listed(titles)}.${didYouMean(wanted, titles)}`,
      );
    return gridSource(name, chosen.data, options);
  }
  const filled = sheets.filter(({ data }) => !headOf(data).every(isBlank));
  const suitable = filled.filter(({ data }) => headOf(data).some((cells) => options.isHeader?.(cells)));
  const candidates = suitable.length > 0 ? suitable : filled;
  if (candidates.length > 1)
    throw new DataError(
      `${name} has several sheets, ${listed(candidates.map(({ sheet }) => sheet))}; choose one with --sheet.`,
    );
  if (filled.length > 1)
    options.report.warn(`${name}: reading the sheet ${showValue(candidates[0].sheet)}; --sheet chooses another.`);
  return gridSource(name, candidates[0]?.data ?? [], options);
}
