import { counted } from "./phrases";

/** Faults of one kind in one file: the message of the first, and the number of all. */
export interface RepeatedFault {
  readonly message: string;
  count: number;
}

/** Faults by their kind and then by their file, so that one cause can give one message. */
export type FaultCounts = Map<string, Map<string, RepeatedFault>>;

/** The start of a message that names its place: the file, then the line, and perhaps the column. */
const PLACE = /^(.*?), (?:line|row) \d+(?:, column "(?:[^"\\]|\\.)*")?/s;

/** The labels of a group, as `describeGroup` writes them. */
const LABELS = / \((?:[^"]*? = "(?:[^"\\]|\\.)*")+\)/;

/** A short mark such as "#", which needs a mend of its own; or else, in the group, a quoted text or a number. */
const PARTICULARS = /"[^"\\\p{L}\p{N}]{1,3}"|("(?:[^"\\]|\\.)*"|-?\d[\d.,]*(?:e[-+]\d+)?)/gu;

/** A message's file, and what is left of it without its place, labels, texts and numbers. */
function kindOf(message: string): [file: string, kind: string] {
  const [place = "", file = ""] = PLACE.exec(message) ?? [];
  const rest = message.slice(place.length).replace(LABELS, "");
  // A message about a whole file stands alone, so that no such file goes unnamed.
  if (rest === message) return ["", message];
  return [file, rest.replace(PARTICULARS, (text, particular) => (particular ? "…" : text))];
}

/** Adds `count` faults, of which this is the first one's message. */
export function countFault(counts: FaultCounts, message: string, count = 1): void {
  const [file, kind] = kindOf(message);
  const files = counts.get(kind) ?? new Map<string, RepeatedFault>();
  const first = files.get(file);
  if (first) first.count += count;
  else counts.set(kind, files.set(file, { message, count }));
}

/** The faults of each kind in each file. */
export function repeatedFaults(counts: FaultCounts): RepeatedFault[] {
  return [...counts.values()].flatMap((files) => [...files.values()]);
}

/** One message for each kind of fault. */
export function faultMessages(counts: FaultCounts): string[] {
  return Array.from(counts.values(), (files) => {
    const faults = [...files.values()];
    const total = faults.reduce((sum, { count }) => sum + count, 0);
    const where = files.size > 1 ? `, in ${counted(files.size, "file")}` : "";
    return faults[0].message + (total > 1 ? ` This is the first of ${counted(total, "such error")}${where}.` : "");
  });
}
