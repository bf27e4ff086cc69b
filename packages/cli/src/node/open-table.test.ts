import { gzipSync } from "node:zlib";
import { expectClose, scratch } from "@q/testing";
import { strToU8, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { checkReadFlags } from "./open-table";

const { q, file } = scratch();

/** Each table, the command that reads it, and its answers worked out by hand. */
const TABLES = {
  "a wide forecast": {
    command: "forecast - --method linear --probs 0.3",
    rows: [
      ["site", "q10", "q50", "q90"],
      ["Zürich€", 1200.5, 2300.25, 4100],
      ["01", -1.5, 0.125, 3.75],
    ],
    labels: ["Zürich€", "01"],
    answers: [1750.375, -0.6875],
  },
  "a long forecast": {
    command: "forecast - --method linear --probs 0.3",
    rows: [
      ["site", "output_type", "output_type_id", "value"],
      ["Zürich€", "quantile", 0.1, 1200.5],
      ["01", "quantile", 0.5, 0.125],
      ["Zürich€", "quantile", 0.5, 2300.25],
      ["01", "quantile", 0.1, -1.5],
    ],
    labels: ["Zürich€", "01"],
    answers: [1750.375, -0.6875],
  },
  "a density table": {
    command: "density - --probs 0.25",
    rows: [
      ["id", "x", "pdf"],
      ["Zürich€", -1.5, 0],
      ["Zürich€", 1200.5, 0.5],
      ["01", 0, 2.5],
      ["01", 3000, 2.5],
    ],
    labels: ["Zürich€", "01"],
    answers: [599.5, 750],
  },
  "a weighted sample": {
    command: "weighted - --value income --weight w --by region --probs 0.75",
    rows: [
      ["region", "income", "w"],
      ["Zürich€", 1200.5, 1.5],
      ["01", -20.25, 2],
      ["Zürich€", 35000, 1.5],
      ["01", 0.25, 2],
    ],
    labels: ["Zürich€", "01"],
    answers: [18100.25, -10],
  },
};

const lines = (rows, separator = ",", cell = String) =>
  rows.map((row) => `${row.map((value) => cell(value)).join(separator)}\n`).join("");
const numbers = (format) => (value) => (typeof value === "number" ? format(value) : value);
const records = ([names, ...rows]) => rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])));
const columns = ([names, ...rows]) => names.map((name, i) => ({ name, data: rows.map((row) => row[i]) }));
const withIndex = (rows, name) => rows.map((row, i) => (i === 0 ? [...name, ...row] : [i, ...row]));
const parquet = (rows, options) => new Uint8Array(parquetWriteBuffer({ columnData: columns(rows), ...options }));

function xlsx(sheets) {
  const office = "http://schemas.openxmlformats.org";
  const cell = (value, at) => {
    if (String(value).startsWith("#")) return `<c r="${at}" t="e"><v>${value}</v></c>`;
    return typeof value === "number"
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, k) => cell(value, "ABCDEF"[k] + (i + 1))).join("")}</row>`;
  const each = (make) => Object.keys(sheets).map(make).join("");
  const parts = {
    "xl/workbook.xml": `<workbook xmlns="${office}/spreadsheetml/2006/main" xmlns:r="${office}/officeDocument/2006/relationships"><sheets>${each((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Type="${office}/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet${i}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${rows.map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

const FORMS = {
  "plain CSV": lines,
  "a byte-order mark and CRLF": (rows) => `\ufeff${lines(rows).replaceAll("\n", "\r\n")}`,
  "bare CR without a last one": (rows) => lines(rows).trim().replaceAll("\n", "\r"),
  "UTF-16 with tabs": (rows) => Buffer.from(`\ufeff${lines(rows, "\t")}`, "utf16le"),
  "big-endian UTF-16 without a mark": (rows) => Buffer.from(lines(rows), "utf16le").swap16(),
  "Windows-1252": (rows) => Buffer.from(lines(rows).replaceAll("€", "\u0080"), "latin1"),
  "semicolons, decimal commas and thousands points": (rows) =>
    lines(
      rows,
      ";",
      numbers((x) => x.toLocaleString("de")),
    ),
  "spaces in thousands and the Unicode minus": (rows) =>
    lines(
      rows,
      ";",
      numbers((x) => x.toLocaleString("fr").replace("-", "−")),
    ),
  "quoted thousands commas": (rows) => lines(rows, ",", (value) => `"${value.toLocaleString("en")}"`),
  "a sep= line": (rows) => `sep=|\n${lines(rows, "|")}`,
  "whitespace columns": (rows) => lines(rows, " ", (value) => String(value).padStart(12)),
  "whitespace with decimal commas": (rows) =>
    lines(
      rows,
      " ",
      numbers((x) => String(x).replace(".", ",")),
    ),
  "a title and comments": (rows) => `Results, as of "today\n# made by a program\nRows,4\n\n${lines(rows)}`,
  "a commented header": (rows) => `# ${lines(rows, " ")}`,
  "empty rows and trailing separators": (rows) => `${lines(rows).replaceAll("\n", ",\n\n")},,,\n  \n`,
  "capitals and spaces": ([names, ...rows]) =>
    lines([names.map((name) => `${name.toUpperCase().replaceAll("_", " ")} `), ...rows], ", "),
  "an unnamed row-number column": (rows) => lines(withIndex(rows, [""])),
  "R's row names": (rows) => lines(withIndex(rows, []), " ", (value) => JSON.stringify(value)),
  gzip: (rows) => gzipSync(lines(rows)),
  "JSON rows": (rows) => JSON.stringify(records(rows), null, 2),
  "JSON columns": (rows) => JSON.stringify(Object.fromEntries(columns(rows).map(({ name, data }) => [name, data]))),
  "pandas' JSON table": (rows) =>
    JSON.stringify({
      schema: { primaryKey: ["index"], pandas_version: "1.4.0" },
      data: records(rows).map((record, index) => ({ index, ...record })),
    }),
  "gzipped JSON Lines": (rows) =>
    gzipSync(
      records(rows)
        .map((record) => JSON.stringify(record))
        .join("\n"),
    ),
  Parquet: (rows) => parquet(rows, { rowGroupSize: 3 }),
  "xlsx with a title and a sheet of notes": (rows) => xlsx({ Notes: [["Read me"]], Data: [["Results"], [], ...rows] }),
};

describe.each(Object.keys(TABLES))("%s", (name) => {
  const { command, rows, labels, answers } = TABLES[name];
  test.concurrent.each(Object.keys(FORMS))("is read from %s", async (form) => {
    const result = await q(command, FORMS[form](rows));
    expect(result.status, result.stderr).toBe(0);
    expect(result.rows.slice(1).map((cells) => cells.slice(0, -2))).toEqual(labels.map((label) => [label]));
    expectClose(result.values, answers);
  });
});

describe.concurrent("a bare column", () => {
  test.each([
    ["3\n1\n2\n", 2],
    ["household income\n3\nNA\n1\n\n2\nnull\nNaN\n", 2],
    ["x\n3,5\n1,5\n2,5\n", 2.5],
    ["3,5\n1\n2,5\n", 2.5],
    ["1,000.5\n900\n2,000,000\n", 1000.5],
    [",0\n0,3.5\n1,1\n2,2\n", 2],
    ['"","x"\n"1",3\n"2",1\n"3",2\n', 2],
    ["[3, 1, null, 2]", 2],
    ["# from a sensor\n3e0\n+1\n.2e1", 2],
  ])("%j has the median %d", async (text, median) => {
    expect((await q("weighted - --type 7 --probs 0.5", text)).values).toEqual([median]);
  });
});

describe.concurrent("what is ambiguous names the flag that settles it", () => {
  test("1,234", async () => {
    const text = "x;w\n1,234;1\n";
    const command = "weighted - --value x --probs 0.5";
    expect(await q(command, text)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/line 2, column "x": "1,234".*--decimal/),
    });
    expect((await q(`${command} --decimal ,`, text)).values).toEqual([1.234]);
    expect((await q(`${command} --decimal .`, text)).values).toEqual([1234]);
  });
  test("one number or two", async () => {
    expect((await q("weighted -", "1,5\n2,5\n")).stderr).toMatch(/--decimal.*--delimiter/);
    expect((await q("weighted - --probs 1 --decimal ,", "1,5\n2,5\n")).values).toEqual([2.5]);
    expect((await q("weighted - --probs 1 --delimiter , --value column1", "1,5\n2,5\n")).values).toEqual([2]);
  });
  test("a code page", async () => {
    const text = Buffer.from("g,x\n\xcc\xe8\xf0,1\n", "latin1");
    expect((await q("weighted - --by g", text)).stderr).toContain("--encoding");
    expect((await q("weighted - --by g --encoding windows-1251", text)).rows[1][0]).toBe("Мир");
  });
  test("two sheets", async () => {
    const name = file("two.xlsx", xlsx({ A: [["x"], [1]], B: [["x"], [2]] }));
    expect(await q(`weighted ${name}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/"A", "B".*--sheet/),
    });
    expect((await q(`weighted ${name} --sheet b --probs 1`)).values).toEqual([2]);
  });
});

describe.concurrent("a table can be told how it is read", () => {
  test.each([
    ["run,7,of,9\nid,q10,q50,q90\na,1,2,3\n", "--header 2", [2]],
    ["2020,1.5,2.5\n2021,1.7,3.1\n", "--header none --quantiles column2=0.1,column3=0.5", [2.5, 3.1]],
    ["job,p10,p50,p90\na,10,20,#\nb,*,30,40\nc,1,2,-999.0\n", "--missing #,*,-999", [20, 30, 2]],
  ])("%j with %s", async (text, flags, medians) => {
    expect((await q(`forecast - ${flags} --probs 0.5`, text)).values).toEqual(medians);
  });

  test("--explain ends with what was guessed", async () => {
    const { stdout } = await q("weighted - --missing * --explain", "# wages\nx\n1,5\n*\n2\n");
    expect(stdout).toContain("--delimiter none --header 2 --decimal , --missing '*'");
  });

  test.each(["0", "2,1", "first"])("--header %s is refused", async (header) => {
    expect(await q(`weighted - --header ${header}`, "x\n1\n")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("give the number of its line"),
    });
  });
});

describe.concurrent("a broken file is an error that names the place", () => {
  test.each(
    [
      ["x,w\n1,1\n\nabc,1\n", 'line 4, column "x": "abc" is not a number'],
      ['g,x\n"two\nlines",1\nb,0x10\n', 'line 4, column "x": "0x10"'],
      ["x\nabc\n1\n2\n", 'line 2, column "x": "abc"'],
      ["x;w\n1.5;1\n2,5;1\n", 'line 3, column "x": "2,5" is no number with the decimal mark "."'],
      ["x,w\n1,1\n2,1\n3,5,1\n", "line 4: the row has 3 cells"],
      ["x,w\n1,1\n2,1\n3\n", "line 4: the row has 1 cell"],
      ['x,g\n1,a\n2,"b\n3,c\n', "line 3: a quote is not closed"],
      ['{"x":1}\n{"x":2}\n{"x":', "line 3: the JSON is broken"],
      ['[{"x":1},{"x":true}]', 'row 2, column "x": "true"'],
      ['{"x":[1,2],"w":[1]}', '"w" has 1 value'],
      ["x,X ,x\n1,2,3\n", 'columns named "x"'],
      ["x\n", "no rows of data"],
      ["", "is empty"],
      [xlsx({ A: [["x"], [1], ["#DIV/0!"], [3]] }), 'row 3, column "x"'],
      [gzipSync("x\n1\n2\n").subarray(0, 20), "gzip data ends too early"],
      [parquet([["x"], [1]]).subarray(0, 30), "as Parquet"],
      [Buffer.from("PK\u0003\u0004broken"), "as an xlsx workbook"],
      [Uint8Array.from({ length: 999 }, (_, i) => (i * 7 + 1) % 32), "not a table"],
      [`x,g\n1,${"a".repeat(1_000_001)}\n`, "line 2: a cell is longer than the limit"],
      [`x${",c".repeat(20_000)}\n1${",1".repeat(20_000)}\n`, "limit of 20,000 columns"],
    ].map(([input, message]) => [message, input]),
  )("%s", async (message, input) => {
    const { status, stdout, stderr } = await q("weighted - --value x", input);
    expect(stderr).toContain(message);
    expect({ status, stdout, traced: /\n\s+at /.test(stderr) }).toEqual({ status: 1, stdout: "", traced: false });
  });

  test("a missing file, and an unknown column", async () => {
    expect(await q("weighted nowhere.csv")).toMatchObject({
      status: 1,
      stderr: "error: Cannot read nowhere.csv: no such file or folder.\n",
    });
    expect(await q("weighted - --value incme", "age,income\n1,2\n")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('it has "age", "income". Did you mean "income"?'),
    });
  });
});

test("rows, characters and quotes may straddle the chunks of a long file", async () => {
  const body = Array.from({ length: 60_000 }, (_, i) => (i % 2 ? `"é\r\n€",${i}` : `ü€€,${i}`)).join("\r\n");
  const command = `weighted ${file("long.csv", `g,x\r\n${body}`)} --by g --probs 0,0.5,1 --type 1 --format json`;
  const expected = [
    ["ü€€", 0],
    ["ü€€", 29_998],
    ["ü€€", 59_998],
    ["é\n€", 1],
    ["é\n€", 29_999],
    ["é\n€", 59_999],
  ];
  expect(JSON.parse((await q(command)).stdout).map((row) => [row.g, row.q])).toEqual(expected);
  expect((await q("weighted - --by g", `g,x\r\n${body}\r\nz,oops`)).stderr).toContain("line 90002,");
});

test("Parquet is read from a file too, with single-precision levels and dates", async () => {
  const day = new Date("2026-01-10");
  const columnData = [
    { name: "day", data: [day, day], type: "TIMESTAMP" },
    { name: "p", data: [0.1, 0.9], type: "FLOAT" },
    { name: "q", data: [3n, 8n], type: "INT64" },
  ];
  const { stdout } = await q(`forecast ${file("f.parquet", new Uint8Array(parquetWriteBuffer({ columnData })))}`);
  expect(stdout).toBe("day,p,q\n2026-01-10,0.1,3\n2026-01-10,0.9,8\n");
});

test("--lines takes a range, whose end may be open", () => {
  expect(checkReadFlags({ lines: "5-20" }).lines).toEqual([5, 20]);
  expect(checkReadFlags({ lines: "5-" }).lines).toEqual([5, Infinity]);
  for (const lines of ["5", "0-3", "5-4", "-4", ""]) expect(() => checkReadFlags({ lines })).toThrow(/as in 5-20/);
});
