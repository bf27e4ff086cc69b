import { QError } from "../error";
import { counted } from "./phrases";

/** A fault in the input's content. The command ends with status 1. */
export class DataError extends QError {
  constructor(message: string) {
    super("INVALID_DATA", message);
  }
}

/** A fault in an option, a flag or an expression. The command ends with status 2. */
export class UsageError extends QError {
  /** Lines to show below the message, such as an expression and a caret. */
  readonly detail: readonly string[];

  constructor(message: string, detail: readonly string[] = []) {
    super("INVALID_OPTION", message);
    this.detail = detail;
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  Z_BUF_ERROR: "the gzip data ends too early",
  Z_DATA_ERROR: "the gzip data is damaged",
};

/** The error for something that the system or a format's library would not do, such as "Cannot read a.csv". */
export function cannot(action: string, error: unknown): DataError {
  if (error instanceof DataError) return error;
  const { code = "", message } = error as Error & { code?: string };
  return new DataError(`Cannot ${action}: ${REASONS[code] ?? message}.`);
}

/** Where doubts, and faults that spoil only a part of the result, are sent. */
export interface Report {
  /** `code` is what a library's `onWarning` gets with it; by default DOUBTFUL_DATA. */
  warn(message: string, code?: string): void;
  /** Work goes on, but the run has failed. */
  fail(message: string): void;
}

/** Counts the cases of one kind of doubt, so that a single warning can give their number and name the first. */
export class Occurrences {
  count = 0;
  first = "";

  add(describe: () => string, count = 1): void {
    if (this.count === 0 && count > 0) this.first = describe();
    this.count += count;
  }

  /** Warns "`count noun` `what`; the first is …", if there were any. */
  report(report: Report, noun: string, what: string, code?: string): void {
    const { count, first } = this;
    if (count > 0)
      report.warn(`${counted(count, noun)} ${what}; ${count > 1 ? "the first is" : "it is"} ${first}.`, code);
  }
}
