import { showValue } from "@q/base";
import { DataError, didYouMean, listed, option, UsageError } from "@q/base/internal";
import type { Gunzip } from "../bytes/input";
import { cannotRead } from "../damage";
import { findHeader } from "../header/find-header";
import type { ReadOptions, Source } from "../table/source";
import { readSheet } from "./read-sheet";
import { SheetTable } from "./sheet-table";
import { readWorkbook, type Tab, type Workbook, workbookPath } from "./workbook";
import { ZipArchive } from "./zip";

/** Of several sheets, each is first read this far, to see which holds the table. */
const SAMPLED_ROWS = 1000;

/** What a zip archive without a workbook is, and the way out. */
function describeOtherArchive(archive: ZipArchive): string {
  if (archive.has("xl/workbook.bin")) return "a binary Excel workbook (xlsb); save it as xlsx or CSV";
  if (archive.has("content.xml") && archive.has("mimetype"))
    return "an OpenDocument file (ods); save it as xlsx or CSV";
  if (archive.has("Index/Document.iwa")) return "a Numbers document; export it as xlsx or CSV";
  if (archive.has("[Content_Types].xml")) return "an Office document, but no workbook";
  return `a zip archive of ${listed(archive.paths)}; unpack it first`;
}

function namedTab(name: string, tabs: readonly Tab[], wanted: string): Tab {
  const titles = tabs.map(({ title }) => title);
  const tab = tabs.find(({ title }) => title.toLowerCase() === wanted.toLowerCase()) ?? tabs[Number(wanted) - 1];
  if (tab?.path) return tab;
  const fault = tab
    ? `the sheet ${showValue(tab.title)} of ${name} has no cells, as it is a chart or a dialog.`
    : `${name} has no sheet ${showValue(wanted)}; it has ${listed(titles)}.${didYouMean(wanted, titles)}`;
  throw new UsageError(`${option("sheet")}: ${fault}`);
}

/** The only sheet with the wanted header, or else the only one with cells. Visible sheets come before hidden ones. */
async function findTabWithTable(
  name: string,
  book: Workbook,
  { isHeader, guess, report }: ReadOptions,
): Promise<Tab | undefined> {
  const tabs = book.tabs.filter(({ path }) => path);
  if (tabs.length < 2 || guess === false) return tabs[0];
  const [filled, suitable]: Tab[][] = [[], []];
  for (const tab of tabs) {
    const { head } = new SheetTable(book, await readSheet(book, tab.path as string, SAMPLED_ROWS), tab.title);
    if (head.length > 0) filled.push(tab);
    if ([...head, findHeader(head, isHeader)?.names].some((names) => names && isHeader?.(names))) suitable.push(tab);
  }
  const possible = suitable.length > 0 ? suitable : filled;
  const shown = possible.filter(({ hidden }) => !hidden);
  const candidates = shown.length > 0 ? shown : possible;
  const titles = candidates.map(({ title }) => title);
  if (candidates.length > 1)
    throw new DataError(`${name} has several sheets, ${listed(titles)}; choose one with ${option("sheet")}.`);
  if (filled.length > 1)
    report.warn(`${name}: reading the sheet ${showValue(titles[0])}; ${option("sheet")} chooses another.`);
  return candidates[0];
}

/** Reads the sheet that the option `sheet` names or numbers, or else the only one that holds a suitable table. */
export async function xlsxSource(
  name: string,
  bytes: Uint8Array,
  gunzip: Gunzip,
  options: ReadOptions,
): Promise<Source> {
  try {
    const archive = new ZipArchive(bytes, gunzip);
    const path = await workbookPath(archive);
    if (!path) throw new DataError(`${name} is ${describeOtherArchive(archive)}.`);
    const book = await readWorkbook(archive, path);
    const tab =
      options.sheet === undefined
        ? await findTabWithTable(name, book, options)
        : namedTab(name, book.tabs, options.sheet);
    if (!tab?.path) throw new DataError(`${name} is empty.`);
    return new SheetTable(book, await readSheet(book, tab.path, Infinity), tab.title, options).source(name, options);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw cannotRead(`${name} as an xlsx workbook`, error);
  }
}
