import { counted, type Report } from "@q/base/internal";
import { numbersAt } from "@q/table/internal";
import type { Member, Target } from "../matching/gather";
import type { Aligned } from "../matching/targets";

/** A few numbers that two files have in common only if they hold the same forecasts, whatever their order. */
function fingerprint({ packed, targets }: Aligned): string {
  const { starts, values, size } = packed.bundle;
  let sum = 0;
  for (let i = 0; i < size; i++) sum = (sum + Math.imul(targets[i] + 1, (values[starts[i + 1] - 1] * 1024) | 0)) | 0;
  return `${size} ${values.length} ${sum}`;
}

const valuesOf = ({ file, index }: Member): string => numbersAt(file.packed.bundle, index).values.join();

/** Finds files that look like the same model, which would then count twice in a pool. */
export class Twins {
  private pairs = 0;
  private first = "";

  /** Looks among the files of one round, gathered into `targets`. */
  add(files: readonly Aligned[], targets: readonly Target[]): void {
    const suspects = new Map<Aligned, [other: Aligned, byName: boolean]>();
    const known = new Map<string, Aligned>();
    for (const file of files) {
      const { family } = file.modelAt(0);
      if (family === undefined) continue;
      const marks = [`name ${family}`, `numbers ${fingerprint(file)}`].slice(family === "" ? 1 : 0);
      const mark = marks.find((other) => known.has(other));
      if (mark) suspects.set(file, [known.get(mark) as Aligned, mark.startsWith("name")]);
      for (const other of marks) known.set(other, file);
    }
    for (const { members } of suspects.size > 0 ? targets : []) {
      for (const member of members) {
        const [other, byName] = suspects.get(member.file) ?? [];
        const twin = other && members.find(({ file }) => file === other);
        if (!twin || !(byName || valuesOf(twin) === valuesOf(member))) continue;
        this.first ||= `${twin.file.packed.name} and ${member.file.packed.name} look like the same model, by their ${byName ? "names" : "numbers"}`;
        this.pairs++;
        suspects.delete(member.file);
      }
    }
  }

  report(report: Report): void {
    const more = this.pairs > 1 ? `; likewise ${counted(this.pairs - 1, "more pair")}` : "";
    if (this.pairs > 0) report.warn(`${this.first}, and it counts twice in the pool${more}.`);
  }
}
