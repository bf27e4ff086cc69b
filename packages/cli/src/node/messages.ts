import { createRequire } from "node:module";
import { asFlags, countFault, type FaultCounts, faultMessages, printable, type Report } from "@q/base/internal";
import { stat } from "./stat";
import { writeAll } from "./write-all";

/** Whether a file descriptor is a terminal. The module that knows is slow to load, so it is asked only about devices. */
export function isTerminal(fd: number): boolean {
  return (
    stat(fd)?.isCharacterDevice() === true &&
    (createRequire(import.meta.url)("node:tty") as typeof import("node:tty")).isatty(fd)
  );
}

/** Work shorter than this, in milliseconds, shows no progress bar. */
const PATIENCE = 500;
const BAR = 24;

/** Everything that goes to standard error: warnings, faults and the progress bar. */
export class Messages implements Report {
  faults = 0;
  private readonly unsaidFaults: FaultCounts = new Map();
  private readonly terminal: boolean = isTerminal(2) && process.env.TERM !== "dumb";
  private nextBar: number = Date.now() + PATIENCE;
  private barShown = false;

  private write(text: string): void {
    try {
      writeAll(2, text);
    } catch {
      // With standard error closed there is nowhere left to complain.
    }
  }

  /** Writes lines, with any control characters in them spelled out. */
  say(...lines: string[]): void {
    this.clearProgress();
    this.write(lines.map((line) => `${printable(asFlags(line))}\n`).join(""));
  }

  warn(message: string): void {
    this.say(`warning: ${message}`);
  }

  /** Holds a fault back until `sayFaults`, when it is known how often it came. */
  fail(message: string, count = 1): void {
    this.faults += count;
    countFault(this.unsaidFaults, message, count);
  }

  /** Shows how far a task has come, if that is worth showing. `share` is NaN if its size is unknown. */
  readonly progress = (task: string, share: number): void => {
    if (!this.terminal || Date.now() < this.nextBar) return;
    this.nextBar = Date.now() + 100;
    const done = Math.round(BAR * Math.min(share, 1));
    const bar = Number.isNaN(share)
      ? "…"
      : `[${"#".repeat(done)}${"-".repeat(BAR - done)}] ${Math.floor(100 * Math.min(share, 1))}%`;
    this.write(`\r${printable(task).slice(-40)} ${bar}\u001b[K`);
    this.barShown = true;
  };

  clearProgress(): void {
    if (this.barShown) this.write("\r\u001b[K");
    this.barShown = false;
  }

  /** Writes one error for each kind of fault so far, and clears the progress bar. */
  sayFaults(): void {
    this.say(...faultMessages(this.unsaidFaults).map((message) => `error: ${message}`));
    this.unsaidFaults.clear();
  }
}
