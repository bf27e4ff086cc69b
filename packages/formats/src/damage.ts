import { cannot, type DataError } from "@q/base/internal";

/** What the engine throws when a decoder follows a wrong length or offset. The last is WebAssembly's. */
const ENGINE_ERRORS = ["TypeError", "RangeError", "SyntaxError", "RuntimeError"];

/** The error for bytes that break the rules of their format. `cannotRead` adds the name of the file. */
export const damaged = (): Error => new Error("it is damaged");

/** The error for a decoder that has failed on `what`. The engine's own words would mean nothing to a user. */
export function cannotRead(what: string, error: unknown): DataError {
  return cannot(`read ${what}`, ENGINE_ERRORS.includes((error as Error).name) ? damaged() : error);
}
