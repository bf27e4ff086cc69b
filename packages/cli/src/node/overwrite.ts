import * as fs from "node:fs";
import { writeAll } from "./write-all";

const CHUNK = 1 << 16;

/** Copies the first `length` bytes of an open file over the start of another, which it leaves at the size `size`. */
function copyStart(from: number, length: number, path: string, size: number): void {
  const [to, buffer] = [fs.openSync(path, "r+"), Buffer.allocUnsafe(CHUNK)];
  try {
    for (let at = 0; at < length; at += CHUNK)
      writeAll(to, buffer.subarray(0, fs.readSync(from, buffer, 0, Math.min(CHUNK, length - at), at)));
    // Some file systems tell only now that they are full. Until then, nothing may be cut off.
    fs.fsyncSync(to);
    fs.ftruncateSync(to, size);
  } finally {
    fs.closeSync(to);
  }
}

/**
 * Gives a file the content of the open file `from`, in place, so that it keeps its links and owner. What is overwritten
 * is first saved at `backupPath`, and is put back if the disk fills.
 */
export function overwrite(path: string, from: number, backupPath: string): void {
  const old = fs.openSync(path, "r");
  const [oldSize, newSize] = [old, from].map((fd) => fs.fstatSync(fd).size);
  const saved = Math.min(oldSize, newSize);
  const backup = fs.openSync(backupPath, "wx+", 0o600);
  let isIntact = true;
  try {
    copyStart(old, saved, backupPath, saved);
    try {
      copyStart(from, newSize, path, newSize);
    } catch (error) {
      isIntact = false;
      fs.truncateSync(path, oldSize);
      copyStart(backup, saved, path, oldSize);
      isIntact = true;
      throw error;
    }
  } catch (error) {
    if (isIntact) throw error;
    throw new Error(`it is damaged, and could not be restored; its first ${saved} bytes are kept in ${backupPath}`);
  } finally {
    for (const fd of [old, backup]) fs.closeSync(fd);
    if (isIntact) fs.rmSync(backupPath);
  }
}
