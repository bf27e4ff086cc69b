import * as fs from "node:fs";
import { join } from "node:path";
import { scratch } from "@q/testing";
import { describe, expect, test } from "vitest";
import { commit, Sink } from "./sink";

const { folder, file, shell } = scratch();
const at = (name) => join(folder, name);
const read = (name) => fs.readFileSync(at(name), "utf8");

function write(path) {
  const sink = new Sink(path);
  sink.write("new");
  commit([sink]);
}

test("a read-only file is refused before any work, whoever asks", () => {
  fs.chmodSync(at(file("kept", "old")), 0o444);
  expect(() => new Sink(at("kept"))).toThrow("it is read-only");
});

describe.skipIf(process.platform === "win32")("a file that is replaced", () => {
  test("keeps its mode, owner and group", () => {
    fs.chmodSync(at(file("mine", "old")), 0o640);
    if (process.getuid() === 0) fs.chownSync(at("mine"), 1234, 5678);
    const { mode, uid, gid } = fs.statSync(at("mine"));
    write(at("mine"));
    expect(fs.statSync(at("mine"))).toMatchObject({ mode, uid, gid, size: 3 });
    expect(read("mine")).toBe("new");
  });

  test("keeps its links, hard or symbolic", () => {
    fs.linkSync(at(file("first", "a longer text")), at("second"));
    fs.symlinkSync("first", at("link"));
    write(at("link"));
    expect([read("first"), read("second"), fs.readlinkSync(at("link"))]).toEqual(["new", "new", "first"]);
  });

  test("stays as it was if another, which is overwritten in place, cannot be written", () => {
    fs.linkSync(at(file("linked", "old")), at("twin"));
    const sinks = [file("picture", "old"), "linked"].map((name) => new Sink(at(name)));
    for (const sink of sinks) sink.write(new Uint8Array(3));
    // The place of its backup is taken, which stops it as a full disk does.
    const temporary = fs.readdirSync(folder).find((name) => name.startsWith(".linked."));
    file(`${temporary}.old`, "");
    expect(() => commit(sinks)).toThrow("Cannot write");
    expect([read("picture"), read("twin")]).toEqual(["old", "old"]);
  });

  test("may be the missing end of a link, but no circle", () => {
    fs.symlinkSync("later", at("early"));
    write(at("early"));
    expect(read("later")).toBe("new");
    fs.symlinkSync("circle", at("circle"));
    expect(() => write(at("circle"))).toThrow("circle");
  });
});

test.runIf(process.platform === "linux").each(["/dev/fd", "/proc/self/fd"])(
  "%s/N is written where it stands",
  (path) => {
    const fd = fs.openSync(at(file("appended", "old ")), "a");
    write(`${path}/${fd}`);
    fs.closeSync(fd);
    expect(read("appended")).toBe("old new");
  },
);

test("-o /dev/stdout and /dev/stderr append to a log", async () => {
  await shell(
    "echo old > log; q dist 'normal(1,1)' --probs 0.5 -o /dev/stdout >> log; q dist 'normal(2,1)' --probs 0.5 -o /dev/stderr 2>> log",
  );
  expect(read("log")).toBe("old\np,q\n0.5,1\np,q\n0.5,2\n");
});

test("a closed pipe does not lose the plot", async () => {
  const { stdout, stderr } = await shell("q dist 'normal(0,1)' --sample 50000 --plot kept.svg | head -1");
  expect([stdout, stderr]).toEqual(["x\n", ""]);
  expect(read("kept.svg")).toContain("</svg>");
});
