import { showValue } from "../error";
import type { Report } from "./errors";

/** The input's column names for a result, with "_" added to any that is `reserved` or that an earlier one has. */
export function freeNames(
  names: readonly string[],
  reserved: readonly (string | undefined)[],
  report: Report,
): string[] {
  const taken = new Set(reserved);
  return names.map((name) => {
    let free = name;
    while (taken.has(free)) free += "_";
    if (free !== name)
      report.warn(`The column ${showValue(name)} is written as ${showValue(free)}, because another has its name.`);
    taken.add(free);
    return free;
  });
}
