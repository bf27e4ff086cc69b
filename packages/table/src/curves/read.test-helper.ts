import { asFlags } from "@q/base/internal";
import { inputOf, openInput, type ReadSettings, type Table } from "@q/formats/internal";
import { type MeanCurve, meanCurve } from "./build";
import { loadCurves } from "./load";
import { isCurveHeader } from "./names";
import type { CurveSettings } from "./options";
import { curveRoles } from "./roles";

type Settings = CurveSettings & ReadSettings;

/** What came of a table. The distribution is that of its first group. */
interface Outcome extends MeanCurve {
  readonly labelNames: readonly string[];
  /** Each group's median, or NaN where it is not known. */
  readonly medians: number[];
  readonly warnings: string[];
  readonly roles: string[];
  /** The settings that `--explain` would print. */
  readonly settings: Settings;
}

/** Reads a table with " / " for its line ends. */
export async function read(text: string, settings: Settings = {}): Promise<Outcome> {
  const warnings: string[] = [];
  const report = { warn: (message: string) => void warnings.push(asFlags(message)), fail(): void {} };
  const options = { ...settings, report, isHeader: isCurveHeader(settings) };
  const table: Table = await openInput(inputOf(text.replaceAll(" / ", "\n"), "t"), options);
  const explained = curveRoles(table, settings);
  const { sets, labelNames } = await loadCurves(table, settings, report);
  const means = sets.map((set) => meanCurve(set.curves()));
  return {
    ...means[0],
    labelNames,
    medians: means.map(({ distribution, knownTo }) =>
      distribution.quantile(0.5) <= knownTo ? distribution.quantile(0.5) : Number.NaN,
    ),
    warnings,
    roles: explained.roles.map(({ role }) => role),
    settings: { ...table.settings, ...explained.settings },
  };
}

/** The message with which a table is refused, or "" if it is read. */
export const refusalOf = (text: string, settings?: Settings): Promise<string> =>
  read(text, settings).then(
    () => "",
    (error: Error) => asFlags(error.message),
  );
