import { strToU8, zipSync } from "fflate";
import { columnName, rowOf } from "./address";

const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A number, a text, or [attributes, content] as XML. */
type Cell = number | string | string[];

function cellXml(address: string, cell: Cell): string {
  if (Array.isArray(cell)) return `<c r="${address}" ${cell[0]}>${cell[1]}</c>`;
  return cellXml(
    address,
    typeof cell === "number" ? ["", `<v>${cell}</v>`] : ['t="inlineStr"', `<is><t>${cell}</t></is>`],
  );
}

/** A sheet of rows from A1, and of further `cells` by their addresses below those. */
export function sheet(
  rows: (Cell | null)[][],
  { merges = [], cells = {} }: { merges?: string[]; cells?: Record<string, Cell> } = {},
): string {
  const body = [
    ...rows.map(
      (row, r) =>
        `<row r="${r + 1}">${row.map((cell, c) => (cell === null ? "" : cellXml(columnName(c) + (r + 1), cell))).join("")}</row>`,
    ),
    ...Object.entries(cells).map(([address, cell]) => `<row r="${rowOf(address)}">${cellXml(address, cell)}</row>`),
  ];
  return `<worksheet><sheetData>${body.join("")}</sheetData><mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells></worksheet>`;
}

/** A workbook of one sheet or several. A title in brackets is hidden, and `format` is that of style 1. */
export function book(
  sheets: string | Record<string, string>,
  { format = 0, settings = "", strings = "" }: { format?: number | string; settings?: string; strings?: string } = {},
): Uint8Array {
  const entries = Object.entries(typeof sheets === "string" ? { Data: sheets } : sheets);
  const each = (make: (entry: [string, string], i: number) => string): string => entries.map(make).join("");
  const custom = typeof format === "string" ? `<numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts>` : "";
  const parts = {
    "xl/workbook.xml": `<workbook>${settings}<sheets>${each(([name], i) => `<sheet name="${name}" r:id="r${i}" state="${name[0] === "(" ? "hidden" : "visible"}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Type="${RELATION}/worksheet" Target="/xl/${i}.xml"/>`)}</Relationships>`,
    "xl/styles.xml": `<styleSheet>${custom}<cellXfs><xf/><xf numFmtId="${custom ? 164 : format}"/></cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    ...Object.fromEntries(entries.map(([, xml], i) => [`xl/${i}.xml`, xml])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
