import { expect, test } from "vitest";
import { readHistograms } from "./index";

test.each([
  [
    "bpftrace",
    "@us:\n(..., 0) 1 |@|\n[0, 10) 5 |@|\n[10, 20) 4 |@|\n[20, ...) 2 |@|",
    [-Infinity, 0, 10, 20, Infinity],
    [1, 5, 4, 2],
  ],
  ["BCC", "us : count distribution\n0 -> 1 : 10 |**|", [0, 2], [10]],
  ["BCC, in steps of 1", "cpus : count distribution\n0 : 10 |**|\n1 : 4 |* |", [0, 1, 2], [10, 4]],
  ["oha", "Times:\n 0.25 ms [  1] |\n 1.25 ms [560] |■■\n 2.25 ms [32] |■", [0, 0.25, 1.25, 2.25], [1, 560, 32]],
  ["hey", "Times:\n 0.001 [1] |\n 0.002 [80] |■■\n 0.002 [15] |■\n 0.003 [4] |", [0, 0.001, 0.002, 0.003], [1, 95, 4]],
  ["hey, from 0", "Times:\n 0.000 [1] |\n 0.001 [5] |■\n 0.001 [80] |■■", [0, 0, 0.001], [1, 85]],
])("the bars of %s give their bins", async (_, text, edges, counts) => {
  expect(await readHistograms(text, { onWarning() {} })).toMatchObject([{ edges, counts }]);
});
