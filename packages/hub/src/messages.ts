import { counted, countFault, type FaultCounts, type Report, repeatedFaults } from "@q/base/internal";
import type { Progress } from "./files";

/** Where a run's warnings, faults and progress go. */
export interface Messages extends Report {
  /** The number of faults so far. */
  readonly faults: number;
  /** Beyond the first thousand faults, each kind comes once for each file, with its `count`. */
  fail(message: string, count?: number): void;
  progress: Progress;
}

/** The end of the message for a faulty forecast, without which the work goes on. */
export const LEFT_OUT = " It is left out.";

/** Faults whose messages are kept. Nobody reads more, so the rest are only counted, by their kind. */
const KEPT_FAULTS = 1000;

/** Messages as plain data, which can go from one thread to another. */
export interface MessageList {
  readonly warnings: readonly (readonly [message: string, code?: string])[];
  /** The first faults, the others by their kind, and the number of all. */
  readonly faults: readonly string[];
  readonly furtherFaults?: FaultCounts;
  readonly faultCount: number;
}

/** Holds messages back, until it is their turn or it is sure that the work will not be done again. */
export class HeldMessages implements MessageList, Report {
  readonly warnings: [message: string, code?: string][] = [];
  readonly faults: string[] = [];
  readonly furtherFaults: FaultCounts = new Map();
  faultCount = 0;
  /** For warnings that differ only in their file and numbers: the first, and how many more files gave one. */
  private readonly kinds = new Map<string, { position: number; file: string; moreFiles: number }>();

  warn(message: string, code?: string): void {
    this.warnings.push([message, code]);
  }

  fail(message: string, count = 1): void {
    this.faultCount += count;
    if (this.faults.length < KEPT_FAULTS) this.faults.push(message);
    else countFault(this.furtherFaults, message, count);
  }

  /** Adds the messages about one file. If many files have the same problem, there is one warning for all. */
  addFile(file: string, { warnings, faults, furtherFaults = new Map() }: MessageList): void {
    for (const [message, code] of warnings) {
      const key = message.replaceAll(file, "").replace(/\d[\d,]*|s\b/g, "");
      const kind = this.kinds.get(key);
      if (kind && kind.file !== file) kind.moreFiles++;
      else this.kinds.set(key, { position: this.warnings.push([message, code]) - 1, file, moreFiles: 0 });
    }
    for (const fault of faults) this.fail(fault);
    for (const { message, count } of repeatedFaults(furtherFaults)) this.fail(message, count);
  }

  sendTo(messages: Messages): void {
    for (const fault of this.faults) messages.fail(fault);
    for (const { message, count } of repeatedFaults(this.furtherFaults)) messages.fail(message, count);
    const moreFiles = new Map([...this.kinds.values()].map((kind) => [kind.position, kind.moreFiles]));
    this.warnings.forEach(([message, code], position) => {
      const more = moreFiles.get(position);
      messages.warn(more ? `${message} Likewise in ${counted(more, "more file")}.` : message, code);
    });
  }
}
