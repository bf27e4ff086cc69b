import { QError } from "@q/base";
import { gzipSync, strToU8, unzipSync, zipSync } from "fflate";
import { readTable } from "./api/read-table";
import { joinBytes } from "./bytes/input";
import { testFile } from "./cells.test-helper";
import { asVersion1, ENCODED, rewrite, uint32, withFooter } from "./parquet/files.test-helper";

/** Ways to damage bytes at a position. `n` is any natural number, and chooses the details. */
type Edit = (bytes: Uint8Array, at: number, n: number) => Uint8Array;

const splice = (bytes: Uint8Array, at: number, count: number, put: ArrayLike<number> = []): Uint8Array =>
  joinBytes([bytes.subarray(0, at), Uint8Array.from(put), bytes.subarray(at + count)]);
const varint = (value: number): number[] =>
  value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))];
const pick = <T>(choices: readonly T[], n: number): T => choices[n % choices.length];

const LENGTHS = [0, 6e7, 6e7 + 1, 3e7, 8e8, 2 ** 31 - 2, 2 ** 31, 2 ** 32 - 2, 2 ** 32 - 1, 2 ** 52];
const NUMERALS = ["", "-1", "0.5", "65535", "1048577", "2147483648", "99999999999999999999", "1e999", "NaN"];
const MARKUP = [..."\"'\\,;\t\n\r{}[]:<>/&= ", "&#99999999;", "\\ud800", "XFDXFDXFD"];

/** The kinds of damage, by name. */
export const EDITS: Readonly<Record<string, Edit>> = {
  cut: (bytes, at) => bytes.subarray(0, at),
  flip: (bytes, at, n) => splice(bytes, at, 1, [bytes[at] ^ (1 << (n % 8))]),
  replace: (bytes, at, n) => splice(bytes, at, 1, [n]),
  insert: (bytes, at, n) => splice(bytes, at, 0, [n]),
  remove: (bytes, at, n) => splice(bytes, at, 1 + (n % 8)),
  repeat: (bytes, at, n) => splice(bytes, at, 0, bytes.subarray(at, at + (n % 64))),
  erase: (bytes, at, n) => Uint8Array.from(bytes).fill(n % 2 ? 0xff : 0, at, at + (n % 32)),
  length: (bytes, at, n) => splice(bytes, at, 4, uint32(pick(LENGTHS, n))),
  varint: (bytes, at, n) => splice(bytes, at, 1, varint(pick(LENGTHS, n))),
  markup: (bytes, at, n) => splice(bytes, at, 0, strToU8(pick(MARKUP, n))),
  numeral(bytes, at, n) {
    const digit = bytes.findIndex((byte, i) => i >= at && byte >= 48 && byte <= 57);
    return splice(bytes, digit < 0 ? at : digit, 1, strToU8(pick(NUMERALS, n)));
  },
};

/** Makes a file, of which one layer goes through `damage`. */
export type Sample = (damage: (bytes: Uint8Array) => Uint8Array) => Uint8Array;

const whole =
  (file: string | Uint8Array): Sample =>
  (damage) =>
    damage(typeof file === "string" ? strToU8(file) : file);

/** A sample for each part of a workbook that q reads. */
function workbookParts(name: string): Sample[] {
  const parts = unzipSync(testFile(name));
  return Object.keys(parts)
    .filter((path) => /workbook|sheet1|styles|sharedStrings|^_rels/.test(path))
    .map((path) => (damage) => zipSync({ ...parts, [path]: damage(parts[path]) }, { level: 0 }));
}

const CSV = `site,day,v\n${'north,2026-01-03,1.5\nnorth,2026-01-04,-2e3\r\n"a, b",NA,0.30000000000000004\n'.repeat(12)}`;
const WORKBOOKS = ["h24.xlsx", "merged.xlsx", "pandas-index.xlsx", "d1904_true.xlsx"];
const PARQUET = ["types", "duckdb-types", "arrow-types", "pd_year_range"].map((name) => testFile(`${name}.parquet`));
const encoded = Object.values(ENCODED).flatMap(([file]) => [file, rewrite(file, asVersion1)]);

/** Sound files for each parser and each layer. */
export const SAMPLES: Readonly<Record<string, readonly Sample[]>> = {
  "text tables": [
    CSV,
    'Title\n\nsite;v\n"two\nlines";1.234,5\nZürich;2,5\n',
    '# note\n"x" "y"\n"a" 1 2\n"b" 3 4\n',
    "\tA\tA\nsite\tq10\tq90\nx\t1\t2\n",
    Uint8Array.from([...CSV].flatMap((character) => [character.charCodeAt(0), 0])),
  ].map(whole),
  JSON: [
    '[{"a":-1.5e+3,"b":"x\\u00e9\\n","c":[true,{"d":null}]}, {"a":NaN,"date":1767398400000}]',
    '{"g":"a","v":1}\n{"g":"b","v":2}\n{"v":3}\n',
    '[["g","v"],["a",1],[null,""],["b",2]]',
    '{"g":"a","u":[1,2],"v":[3,4]}',
    '{"columns":[["a","b"],"v"],"index":[[1,"a"],[2,"a"]],"data":[[3,4],[5,6]]}',
    '{"u":{"1":1,"0":2},"v":{"2":2,"1":3}}',
    '{"0":{"v":1},"1":{"v":2}}',
    '{"schema":{"primaryKey":["index"],"pandas_version":"1"},"data":[{"index":1767398400000,"v":1}]}',
  ].map(whole),
  gzip: [strToU8(CSV), strToU8('{"v":[1,2]}'), encoded[0]].map((file) => whole(gzipSync(file, { mtime: 0 }))),
  zip: WORKBOOKS.map((name) => whole(testFile(name))),
  "the XML of a workbook": WORKBOOKS.flatMap(workbookParts),
  "Parquet files": [...PARQUET, ...encoded].map(whole),
  "Parquet footers": [...PARQUET, ...encoded].map((file) => (damage) => withFooter(file, damage)),
  "Parquet pages": encoded.map((file) => (damage) => rewrite(file, (page) => ({ ...page, body: damage(page.body) }))),
};

/** The elements that one array may have: a little over the largest window of Brotli, which any page may ask for. */
const LONGEST_ARRAY = 2e7;
const ARRAYS = [
  "Array",
  "ArrayBuffer",
  "Uint8Array",
  "Int32Array",
  "Float32Array",
  "Float64Array",
  "BigInt64Array",
] as const;
const ENGINE_TEXT =
  /Cannot read prop|Cannot convert|is not (a function|iterable)|Invalid (typed|array|string|time|code|DataView)|outside the bounds|out of bounds|call stack|allocation failed|BigInt|in JSON at|: (undefined)?\.$/;

/** The longest array of the latest reading. It lives here since a library may keep a watched constructor for good. */
let longest = 0;

/** What is wrong with how a file is read; undefined if it gives a table, or a clear error without a huge array. */
export async function faultInReading(file: Uint8Array): Promise<string | undefined> {
  const originals = Object.fromEntries(ARRAYS.map((name) => [name, globalThis[name]]));
  longest = 0;
  const watch: ProxyHandler<new (...args: unknown[]) => object> = {
    construct(Kind, args) {
      if (typeof args[0] === "number") longest = Math.max(longest, args[0]);
      return new Kind(...args);
    },
  };
  for (const name of ARRAYS) Object.assign(globalThis, { [name]: new Proxy(globalThis[name] as never, watch) });
  try {
    await readTable(file, { name: "the-file", onWarning() {} });
  } catch (error) {
    if (!(error instanceof QError && error.message.includes("the-file")) || ENGINE_TEXT.test(error.message))
      return String(error);
  } finally {
    Object.assign(globalThis, originals);
  }
  return longest > LONGEST_ARRAY ? `An array of ${longest} elements was made.` : undefined;
}
