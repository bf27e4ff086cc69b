import { isMissing, MILLIS_PER_DAY } from "@q/base/internal";
import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import type { RowShape, RowWriter } from "./row-writer";

/** Cells in a row group: enough to compress well, and a few megabytes in memory. */
const GROUP_CELLS = 500_000;

interface Group {
  readonly labels: (readonly string[])[];
  readonly numbers: number[][];
}

/** How a column of labels is stored. */
interface LabelType {
  readonly element: Omit<SchemaElement, "name">;
  cell(label: string): unknown;
}

const TEXT: LabelType = {
  element: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
  cell: (label) => (label === "" ? null : label),
};
const DATE: LabelType = {
  element: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  cell: (label) => (isMissing(label) ? null : Date.parse(label) / MILLIS_PER_DAY),
};
const WHOLE: LabelType = { element: { type: "INT32" }, cell: (label) => (isMissing(label) ? null : Number(label)) };

const isDate = (label: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(label) && new Date(label).toJSON()?.startsWith(label);

/** Only the horizon is taken for a number: a location such as 10 is a code, in a file that happens to lack 01. */
function hubType(name: string, column: number, groups: readonly Group[]): LabelType {
  const distinct = new Set<string>();
  for (const group of groups) for (const labels of group.labels) distinct.add(labels[column]);
  const labels = [...distinct].filter((label) => !isMissing(label));
  if (name === "horizon" && labels.every((label) => /^(0|-?[1-9]\d{0,8})$/.test(label))) return WHOLE;
  return labels.length > 0 && labels.every(isDate) ? DATE : TEXT;
}

/** Writes Parquet a row group at a time; for a hub at the end, when the types of its labels are known. */
export function parquetWriter(shape: RowShape, write: (bytes: Uint8Array) => void): RowWriter {
  const groupRows = Math.ceil(GROUP_CELLS / (shape.labels.length + shape.numbers.length));
  const bytes = new ByteWriter();
  const emptyGroup = (): Group => ({ labels: [], numbers: shape.numbers.map(() => []) });
  const full: Group[] = [];
  let group = emptyGroup();
  let types: LabelType[] = [];
  let file: ParquetWriter | undefined;

  function drain(): void {
    write(bytes.getBytes());
    bytes.index = 0;
  }

  function start(): ParquetWriter {
    types = shape.labels.map((name, i) => (shape.hub ? hubType(name, i, full) : TEXT));
    const columns = [
      ...shape.labels.map((name, i) => ({ name, ...types[i].element })),
      ...shape.numbers.map((name) => ({ name, type: "DOUBLE" as const })),
    ].map((element): SchemaElement => ({ ...element, repetition_type: "OPTIONAL" }));
    return new ParquetWriter({ writer: bytes, schema: [{ name: "root", num_children: columns.length }, ...columns] });
  }

  function flush(): ParquetWriter {
    file ??= start();
    for (const { labels, numbers } of full.splice(0)) {
      const columnData = [
        ...shape.labels.map((name, i) => ({ name, data: labels.map((row) => types[i].cell(row[i])) })),
        ...shape.numbers.map((name, i) => ({ name, data: numbers[i].map((x) => (Number.isNaN(x) ? null : x)) })),
      ];
      file.write({ columnData, rowGroupSize: groupRows });
      drain();
    }
    return file;
  }

  return {
    row(labels, numbers) {
      for (let i = 0; i < numbers.length; i++) group.numbers[i].push(numbers[i]);
      if (group.labels.push(labels) < groupRows) return;
      full.push(group);
      group = emptyGroup();
      if (!shape.hub) flush();
    },
    end() {
      full.push(group);
      flush().finish();
      drain();
    },
  };
}
