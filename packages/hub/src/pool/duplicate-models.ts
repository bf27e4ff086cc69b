import { numbersAt } from "@q/table/internal";
import type { Target } from "../matching/gather";
import type { Member } from "../matching/members";
import type { AlignedFile } from "../matching/targets";

/** A few numbers that two files have in common only if they hold the same forecasts, whatever their order. */
function fingerprint({ forecasts, targets }: AlignedFile): string {
  const { starts, values, size } = forecasts.bundle;
  let sum = 0;
  for (let i = 0; i < size; i++) sum = (sum + Math.imul(targets[i] + 1, (values[starts[i + 1] - 1] * 1024) | 0)) | 0;
  return `${size} ${values.length} ${sum}`;
}

const valuesOf = ({ file, index }: Member): string => numbersAt(file.forecasts.bundle, index).values.join();

/** The files whose name or fingerprint an earlier one has, with that one. A hub's folders are trusted. */
function suspectsAmong(files: readonly AlignedFile[]): Map<AlignedFile, [earlier: AlignedFile, byName: boolean]> {
  const suspects = new Map<AlignedFile, [AlignedFile, boolean]>();
  const known = new Map<string, AlignedFile>();
  for (const file of files) {
    const { baseName } = file.modelAt(0);
    if (baseName === undefined) continue;
    const marks = [`name ${baseName}`, `numbers ${fingerprint(file)}`].slice(baseName === "" ? 1 : 0);
    const mark = marks.find((other) => known.has(other));
    if (mark) suspects.set(file, [known.get(mark) as AlignedFile, mark.startsWith("name")]);
    for (const other of marks) known.set(other, file);
  }
  return suspects;
}

/** Describes each pair of a round's files that look like the same model and meet in a pool, where it counts twice. */
export function duplicateModels(files: readonly AlignedFile[], targets: readonly Target[]): string[] {
  const suspects = suspectsAmong(files);
  const pairs: string[] = [];
  for (const { members } of suspects.size > 0 ? targets : []) {
    for (const member of members) {
      const [earlier, byName] = suspects.get(member.file) ?? [];
      const other = earlier && members.find(({ file }) => file === earlier);
      if (!other || !(byName || valuesOf(other) === valuesOf(member))) continue;
      pairs.push(
        `${other.file.forecasts.name} and ${member.file.forecasts.name} look like the same model, by their ${byName ? "names" : "numbers"}`,
      );
      suspects.delete(member.file);
    }
  }
  return pairs;
}
