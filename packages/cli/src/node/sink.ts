import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { cannot } from "@q/base/internal";
import { overwrite } from "./overwrite";
import { isWritableFile, placeOf } from "./place";
import { writeAll } from "./write-all";

/** Thrown when the reader of standard output has gone, as `head` does. It is no failure. */
export class ClosedPipe extends Error {}

const BUFFERED = 1 << 16;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Temporary files to remove if the run ends before they are put in place. */
const temporaries = new Set<string>();

function removeTemporaries(): void {
  for (const path of temporaries) fs.rmSync(path, { force: true });
}

function guardTemporary(path: string): void {
  if (temporaries.add(path).size > 1) return;
  process.once("exit", removeTemporaries);
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      removeTemporaries();
      process.kill(process.pid, signal);
    });
  }
}

/** Gives a new file the owner, group and mode of an old one. False if it cannot stand in for that. */
function takeAfter(fd: number, path: string): boolean {
  const { uid, gid, mode, nlink } = fs.statSync(path);
  try {
    fs.fchownSync(fd, uid, gid);
    fs.fchmodSync(fd, mode);
  } catch {
    return false;
  }
  return nlink === 1;
}

/** What puts a finished file in place: it renames it, or overwrites the old one where that would lose links or owner. */
interface LastStep {
  readonly overwrites: boolean;
  take(): void;
}

/** Standard output, or a file that is replaced only once it is complete. */
export class Sink {
  /** Whether committing would replace a file that exists. */
  readonly replaces: boolean;
  private readonly path: string | undefined;
  private readonly place: string | number;
  private readonly beforeWrite: () => void;
  private readonly outlivesPipe: boolean;
  private fd: number | undefined;
  private temporary: string | undefined;
  private buffer = "";
  private closed = false;

  /** With `outlivesPipe`, what comes after a pipe has closed is dropped, so that the run can finish its other work. */
  constructor(path: string | undefined, beforeWrite: () => void = () => {}, outlivesPipe = false) {
    this.path = path;
    this.beforeWrite = beforeWrite;
    this.outlivesPipe = outlivesPipe;
    try {
      this.place = path === undefined ? 1 : placeOf(path);
      this.replaces = typeof this.place === "string" && isWritableFile(this.place);
    } catch (error) {
      throw this.fault(error);
    }
  }

  private fault(error: unknown): Error {
    return cannot(`write ${this.path ?? "to standard output"}`, error);
  }

  private open(): number {
    const { place, replaces } = this;
    if (typeof place === "number") return place;
    // A device or a named pipe cannot be replaced, and is written to directly.
    if (!replaces && fs.existsSync(place)) return fs.openSync(place, "w");
    const name = `.${basename(place).slice(0, 60)}.${process.pid}.${Date.now().toString(36)}.tmp`;
    const create = (folder: string): number => {
      this.temporary = join(folder, name);
      guardTemporary(this.temporary);
      return fs.openSync(this.temporary, "wx+", replaces ? 0o600 : 0o666);
    };
    try {
      return create(dirname(place));
    } catch (error) {
      if (!replaces || (error as NodeJS.ErrnoException).code !== "EACCES") throw error;
      return create(tmpdir());
    }
  }

  private send(data: string | Uint8Array): void {
    if (this.closed) return;
    this.beforeWrite();
    try {
      this.fd ??= this.open();
      writeAll(this.fd, data);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw this.fault(error);
      if (!this.outlivesPipe) throw new ClosedPipe();
      this.closed = true;
    }
  }

  private flush(): void {
    this.send(this.buffer);
    this.buffer = "";
  }

  /** Takes text, or bytes, but not both in turn. */
  write(data: string | Uint8Array): void {
    if (typeof data !== "string") this.send(data);
    else this.buffer += data;
    if (this.buffer.length >= BUFFERED) this.flush();
  }

  /** Writes what is left, and gives the step that puts the file in place. An existing file is not touched before that. */
  complete(): LastStep {
    this.flush();
    const { fd, temporary, place } = this;
    if (fd === undefined || temporary === undefined || typeof place !== "string")
      return { overwrites: false, take() {} };
    const renames = this.attempt(() => {
      fs.fsyncSync(fd);
      return !this.replaces || (dirname(temporary) === dirname(place) && takeAfter(fd, place));
    });
    const take = (): void => {
      if (!renames) overwrite(place, fd, `${temporary}.old`);
      fs.closeSync(fd);
      if (renames) fs.renameSync(temporary, place);
    };
    return { overwrites: !renames, take: () => this.attempt(take) };
  }

  private attempt<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.fault(error);
    }
  }
}

/** Puts files in place. Whatever needs room on the disk comes first, so that a full disk stops it before any is renamed. */
export function commit(sinks: readonly Sink[]): void {
  const steps = sinks.map((sink) => sink.complete());
  for (const { take } of steps.sort((a, b) => Number(b.overwrites) - Number(a.overwrites))) take();
}
