import { checkFunction } from "./checks";

declare const console: { warn(message: string): void };

/** Something doubtful that did not stop the computation. `code` is stable. */
export interface QWarning {
  readonly code: string;
  readonly message: string;
}

/** The option shared by every function that can warn. */
export interface WarningOptions {
  /** Receives each warning. By default they go to `console.warn`. */
  readonly onWarning?: (warning: QWarning) => void;
}

/**
 * The function that reports warnings for a call, given its `onWarning` option.
 * @throws QError if `onWarning` is given and is no function.
 * @example
 * const codes = [];
 * warner(({ code }) => codes.push(code))("FEW_ROWS", "The table has 12 rows.");
 * codes; // ["FEW_ROWS"]
 */
export function warner(onWarning: WarningOptions["onWarning"]): (code: string, message: string) => void {
  if (onWarning === undefined) return (_code, message) => console.warn(message);
  checkFunction("onWarning", onWarning);
  return (code, message) => onWarning({ code, message });
}
