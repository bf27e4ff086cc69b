import * as fs from "node:fs";
import { join } from "node:path";
import { scratch } from "@q/testing";
import { expect, test, vi } from "vitest";
import { overwrite } from "./overwrite";

/** The disk takes half of each write for which `isFull` holds, given the number of that write from 0. */
const disk = vi.hoisted(() => ({ writes: 0, isFull: (_) => false }));

vi.mock("./write-all", () => ({
  writeAll(fd, bytes) {
    const isFull = disk.isFull(disk.writes++);
    fs.writeSync(fd, isFull ? bytes.subarray(0, bytes.length >> 1) : bytes);
    if (isFull) throw Object.assign(new Error("no space"), { code: "ENOSPC" });
  },
}));

const { folder, file } = scratch();
const [path, backup] = ["result", "backup"].map((name) => join(folder, name));
const digits = (length, shift) => Array.from({ length }, (_, i) => (i + shift) % 7).join("");

function replace(old, fresh, isFull) {
  Object.assign(disk, { writes: 0, isFull });
  file("result", old);
  const from = fs.openSync(join(folder, file("fresh", fresh)), "r");
  try {
    overwrite(path, from, backup);
  } finally {
    fs.closeSync(from);
  }
}

test.each([
  [100_000, 250_000],
  [250_000, 100_000],
  [0, 70_000],
])("a file of %i bytes takes %i, or stays as it was wherever the disk fills", (oldSize, newSize) => {
  const [old, fresh] = [digits(oldSize, 0), digits(newSize, 3)];
  replace(old, fresh, () => false);
  expect(fs.readFileSync(path, "utf8") === fresh).toBe(true);
  for (const failing of Array(disk.writes).keys()) {
    expect(() => replace(old, fresh, (write) => write === failing)).toThrow("no space");
    expect([fs.readFileSync(path, "utf8") === old, fs.existsSync(backup)]).toEqual([true, false]);
  }
});

test("if not even the old content can be put back, the error says where it is", () => {
  expect(() => replace("old text", "a new text", (write) => write > 0)).toThrow(`first 8 bytes are kept in ${backup}`);
  expect(fs.readFileSync(backup, "utf8")).toBe("old text");
  fs.rmSync(backup);
});
