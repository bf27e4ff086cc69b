// What pandas makes of nested column names and of an index without a name, in Parquet and in JSON.

/** The parts of a nested name, joined as those of a header of several rows are. */
export function joinedName(parts: readonly string[]): string {
  return parts.filter((part) => part !== "").join(" ");
}

/** The parts of a tuple as Python prints it, such as ('y', 0.8, 'lower'); undefined for other text. */
export function tupleParts(text: string): string[] | undefined {
  if (!/^\(.*,.*\)$/s.test(text)) return undefined;
  return Array.from(text.slice(1, -1).matchAll(/'((?:[^'\\]|\\.)*)'|"([^"]*)"|[^,\s]+/gs), ([bare, single, double]) =>
    (single ?? double ?? bare).replace(/\\(['\\])/g, "$1"),
  );
}

/** What pandas' reset_index calls the levels of an index without names. */
export function indexNames(levels: number, taken: readonly string[]): string[] {
  if (levels === 1 && !taken.includes("index")) return ["index"];
  return Array.from({ length: levels }, (_, i) =>
    taken.includes(`level_${i}`) ? `__index_level_${i}__` : `level_${i}`,
  );
}
