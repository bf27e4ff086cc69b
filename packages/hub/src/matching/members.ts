import { QError } from "@q/base";
import { DataError, type Report } from "@q/base/internal";
import type { Distribution } from "@q/core";
import {
  type Bundle,
  BundleWriter,
  type ForecastBuilder,
  type ForecastNumbers,
  isAscending,
  numbersAt,
} from "@q/table/internal";
import { placeAt } from "../input/file-forecasts";
import type { Model } from "../input/models";
import { LEFT_OUT } from "../messages";
import type { AlignedFile } from "./targets";

/** One model's forecast of a target, as a member of an ensemble is. */
export interface Member {
  readonly file: AlignedFile;
  readonly index: number;
  readonly model: Model;
}

/** Where a forecast is, with its labels. */
export const placeOfMember = ({ file, index }: Member): string => placeAt(file.forecasts, index);

/** A number that puts forecasts in the order of their files and rows. */
export const rankOf = ({ file, index }: Member): number => file.rank * 2 ** 32 + index;

/** The last of a forecast's extras, which is its observation if the table has one. */
export function observedOf({ file, index }: Member): number {
  const { extras, size } = file.forecasts.bundle;
  return extras[((index + 1) * extras.length) / size - 1];
}

/** Where the numbers of one forecast are. */
export type BundleEntry = readonly [bundle: Bundle, index: number];

/** Numbers in a bundle of their own. */
export function entryOf(numbers: ForecastNumbers): BundleEntry {
  const writer = new BundleWriter(numbers.values.length);
  writer.add(numbers);
  return [writer.finish(), 0];
}

/** A member's numbers in order and without gaps; undefined if it has none, or a fault that has been reported. */
export function usableNumbers(member: Member, builder: ForecastBuilder, report: Report): BundleEntry | undefined {
  const { bundle, noneRises } = member.file.forecasts;
  const { index } = member;
  if (isAscending(bundle.values, bundle.starts[index], bundle.starts[index + 1])) return [bundle, index];
  try {
    const numbers = builder.clean(numbersAt(bundle, index), () => placeOfMember(member), noneRises);
    return numbers && entryOf(numbers);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    report.fail(error.message + LEFT_OUT);
    return undefined;
  }
}

/** What went wrong, or was doubtful, in making a distribution. A task knows only the forecast's position in its bundle. */
export type BuildProblem = readonly [index: number, kind: "fault" | "warning", message: string];

/** The distribution of the usable numbers at a position of a bundle; undefined if it has none. It adds to `problems`. */
export function distributionAt(
  bundle: Bundle,
  i: number,
  builder: ForecastBuilder,
  problems: BuildProblem[],
): Distribution | undefined {
  try {
    return builder.distributionOf(numbersAt(bundle, i), (message) => problems.push([i, "warning", message]));
  } catch (error) {
    if (!(error instanceof QError)) throw error;
    problems.push([i, "fault", error.message]);
    return undefined;
  }
}

/** Reports the problems of a bundle of `members`, with their places. The builder sums up the warnings. */
export function reportProblems(
  problems: readonly BuildProblem[],
  members: readonly Member[],
  builder: ForecastBuilder,
  report: Report,
): void {
  for (const [i, kind, message] of problems) {
    if (kind === "fault") report.fail(`${placeOfMember(members[i])}: ${message}${LEFT_OUT}`);
    else builder.countWarning(message, () => placeOfMember(members[i]));
  }
}
