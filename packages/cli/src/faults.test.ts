import { scratch } from "@q/testing";
import { describe, expect, test } from "vitest";

const { q, shell, file } = scratch();
const rows = (count, row) => Array.from({ length: count }, (_, i) => `${row(i)}\n`).join("");

describe.concurrent("bad cells of one kind give one error with their count", () => {
  test.each([
    ["forecast", 195, "195"],
    ["pool", 2500, "2,500"],
  ])("in q %s, with %i of them", async (command, count, shown) => {
    const table = `id,q10,q90\nok,1,2\n${rows(count, (i) => `s${i},1,${i}kg`)}`;
    const { status, stderr, values } = await q(`${command} - --probs 0.9`, table);
    expect([status, values]).toEqual([1, [2]]);
    expect(stderr.match(/^error.*/gm)).toEqual([
      expect.stringMatching(new RegExp(`line 3, column "q90": "0kg".* first of ${shown} such errors.$`)),
    ]);
  });
});

describe.concurrent("a worker thread that ends early is an error that says so", () => {
  for (const model of "ab") file(`${model}.csv`, `id,q10,q90\n${rows(1000, (i) => `${i}${"x".repeat(900)},1,2`)}`);
  const AT_FIRST_RESULT = `const { prototype } = threads.MessagePort, post = prototype.postMessage;
    prototype.postMessage = function (message, ...rest) {
      if (message?.taskId !== undefined) process.exit(3);
      return post.call(this, message, ...rest);
    };`;

  test.each([
    ["exit", "process.exit(0)", "stopped with status 0"],
    ["one", "if (threads.threadId === 1) process.exit(7)", "stopped with status 7"],
    ["late", AT_FIRST_RESULT, "stopped with status 3"],
    ["throw", "throw new Error('no memory')", "failed (no memory)"],
  ])("%s", async (name, code, message) => {
    file(`${name}.cjs`, `const threads = require("node:worker_threads"); if (!threads.isMainThread) { ${code} }`);
    const { status, stderr } = await shell(`export NODE_OPTIONS="-r ./${name}.cjs"; q pool a.csv b.csv --threads 2`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: [^\n]*--threads 1[^\n]*\n$/)]);
    expect(stderr).toContain(message);
  });
});
