import { counted, DataError } from "@q/base/internal";
import { strToU8, Zip, ZipDeflate } from "fflate";
import { LIMITS } from "../limits";
import { columnName } from "../xlsx/address";
import type { RowShape, RowWriter } from "./row-writer";

const OFFICE = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${OFFICE}/spreadsheetml/2006/main"`;
const RELATION = `${OFFICE}/officeDocument/2006/relationships`;
const TYPE = "application/vnd.openxmlformats";
const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** Characters of the sheet that are packed at once. */
const BUFFERED = 1 << 18;
/** A fixed time in the archive, so that the same table gives the same bytes. */
const WRITTEN = new Date(2000, 0, 1);

const relations = (targets: Record<string, string>): string =>
  `<Relationships xmlns="${OFFICE}/package/2006/relationships">${Object.entries(targets)
    .map(([type, target]) => `<Relationship Id="${type}" Type="${RELATION}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

const partType = (part: string, type: string): string =>
  `<Override PartName="/xl/${part}.xml" ContentType="${TYPE}-officedocument.spreadsheetml.${type}+xml"/>`;

/** All of a workbook but its sheet. Style 1 is the format Text, which keeps 01 as it is when the cell is edited. */
const FIXED_PARTS = {
  "[Content_Types].xml": `<Types xmlns="${OFFICE}/package/2006/content-types"><Default Extension="rels" ContentType="${TYPE}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${partType("workbook", "sheet.main")}${partType("styles", "styles")}${partType("worksheets/sheet1", "worksheet")}</Types>`,
  "_rels/.rels": relations({ officeDocument: "xl/workbook.xml" }),
  "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets><sheet name="q" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  "xl/_rels/workbook.xml.rels": relations({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
  "xl/styles.xml": `<styleSheet ${MAIN}><fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="2"><xf xfId="0"/><xf numFmtId="49" xfId="0" applyNumberFormat="1"/></cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
};

const tooMany = (limit: number, noun: string): DataError =>
  new DataError(`The result is over Excel's limit of ${counted(limit, noun)}; write .csv or .parquet instead.`);

/** A cell from its address on. What XML cannot hold is spelled _x0001_, and so is an underscore that would look so. */
function textCell(text: string): string {
  if (text.length > LIMITS.sheetCellLength) throw tooMany(LIMITS.sheetCellLength, "character");
  const escaped = text
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(
      /_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\ufffe\uffff]/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    );
  return text && `" s="1" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

/** A sheet has no infinities, so they are text. */
const numberCell = (value: number): string =>
  Number.isFinite(value) ? `"><v>${value}</v></c>` : Number.isNaN(value) ? "" : textCell(String(value));

/** Writes a workbook of one sheet as its rows come. Labels are text, whatever they look like. */
export function xlsxWriter({ labels, numbers }: RowShape, write: (bytes: Uint8Array) => void): RowWriter {
  const names = [...labels, ...numbers];
  if (names.length > LIMITS.sheetColumns) throw tooMany(LIMITS.sheetColumns, "column");
  const openings = names.map((_, i) => `<c r="${columnName(i)}`);
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    write(bytes);
  });
  function part(path: string): ZipDeflate {
    const file = new ZipDeflate(path, { level: 3 });
    file.mtime = WRITTEN;
    zip.add(file);
    return file;
  }
  for (const [path, xml] of Object.entries(FIXED_PARTS)) part(path).push(strToU8(PROLOGUE + xml), true);

  const sheet = part("xl/worksheets/sheet1.xml");
  let xml = `${PROLOGUE}<worksheet ${MAIN}><sheetData>`;
  let rows = 0;
  let shared: readonly string[] | undefined;
  let textCells: string[] = [];

  function row(texts: readonly string[], values: ArrayLike<number>): void {
    if (++rows > LIMITS.sheetRows) throw tooMany(LIMITS.sheetRows, "row");
    if (texts !== shared) [shared, textCells] = [texts, texts.map(textCell)];
    xml += `<row r="${rows}">`;
    for (let i = 0; i < names.length; i++) {
      const cell = i < texts.length ? textCells[i] : numberCell(values[i - texts.length]);
      if (cell) xml += openings[i] + rows + cell;
    }
    xml += "</row>";
    if (xml.length < BUFFERED) return;
    sheet.push(strToU8(xml));
    xml = "";
  }

  row(names, []);
  return {
    row,
    end() {
      sheet.push(strToU8(`${xml}</sheetData></worksheet>`), true);
      zip.end();
    },
  };
}
