const simplify = (name: string): string => name.toLowerCase().replace(/[\s._-]/g, "");

/** Insertions, deletions, substitutions and swaps of neighbours that turn a into b. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    older = last;
    last = row;
  }
  return last[b.length];
}

/**
 * The known name that `name` most likely misspells, or undefined if none is close. Case and separators are ignored.
 * @example
 * nearestName("scale_r", ["scaleL", "scaleR"]); // "scaleR"
 */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = simplify(name.slice(0, 100));
  let best: string | undefined;
  let least = Math.max(1, typed.length / 2.5) + 0.01;
  for (const candidate of known) {
    const simple = simplify(candidate);
    const abbreviates = typed.length > 2 && simple.length > 2 && (simple.startsWith(typed) || typed.startsWith(simple));
    const distance = Math.min(editDistance(typed, simple), abbreviates ? 1 : Infinity);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}
