import { expect, test } from "vitest";
import { open } from "../cells.test-helper";

test.each([
  't_bucket{le="1"} 5\n',
  '[{"metric":{},"value":[1,"2"]}]',
  '[{"v":1}]',
  '{"v":1}\n{"v":2}\n',
  '{"a":{"v":1}}',
  '{"a":[1],"b":[1,2],"c":{"p50":1,"p90":2}}',
])("%j has no header to choose", async (text) => {
  await expect(open(text, { header: [2] })).rejects.toThrow(/has no line of column names/);
});

test("a delimiter makes a plain table of a page", async () => {
  const [table] = await open('t{le="1"} 5\nt{le="2"} 7\n', { delimiter: " " });
  expect(table.names).toEqual(["column1", "column2"]);
});

test("a stray file is not searched as a report", async () => {
  const isHeader = (names) => names.includes("quantile");
  const [table] = await open('{"v":1,"a":{"p50":1,"p90":2}}', { isHeader, isStray: true });
  expect(table.names).toEqual(["v", "a"]);
});

test("labels do not pass for numbers", async () => {
  const [table] = await open('t{code="200"} 5\n');
  expect(table.columns.map((column) => table.isNumeric(column))).toEqual([false, false, true]);
});
