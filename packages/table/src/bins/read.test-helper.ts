import { asFlags, type Report } from "@q/base/internal";
import { inputOf, openInput, type ReadSettings, type Table } from "@q/formats/internal";
import { expect } from "vitest";
import type { BuiltHistogram } from "./build";
import { isHistogramHeader } from "./guess";
import { loadHistograms } from "./load";
import type { HistogramSettings } from "./options";
import { histogramRoles } from "./roles";

type Flags = HistogramSettings & ReadSettings;
type Labelled = BuiltHistogram & { readonly labels: readonly string[] };

/** The first histogram of a table, all of them, and the table's warnings. */
type Loaded = Labelled & { readonly all: readonly Labelled[]; readonly labelNames: readonly string[] };

const QUIET: Report = { warn() {}, fail: (message) => expect.fail(message) };

const open = (text: string, flags: Flags, report: Report): Promise<Table> =>
  openInput(inputOf(text.replaceAll(" / ", "\n"), "t"), { report, isHeader: isHistogramHeader(flags), ...flags });

async function load(text: string, flags: Flags): Promise<Loaded> {
  const warnings: string[] = [];
  const report: Report = { ...QUIET, warn: (message) => void warnings.push(asFlags(message)) };
  const { labelNames, groups } = await loadHistograms(await open(text, flags, report), flags, report);
  const all = groups.map(({ labels, build }) => ({ labels, ...build() }));
  return { ...all[0], all, labelNames, warnings };
}

const binsOf = ({ labelNames, all }: Loaded): unknown => [
  labelNames,
  all.map(({ labels, edges, counts }) => [labels, edges, counts]),
];

/**
 * Reads a table with " / " for its line ends. It also checks that the settings which explain the table give the same
 * bins, with and without guessing.
 */
export async function read(
  text: string,
  flags: Flags = {},
): Promise<Loaded & { settings: HistogramSettings; roles: string[] }> {
  const result = await load(text, flags);
  const table = await open(text, flags, QUIET);
  const { roles, settings } = await histogramRoles(table, flags, QUIET);
  const { tails, leftTail, rightTail, where, decimal } = flags;
  const told = { decimal, ...table.settings, ...settings, tails, leftTail, rightTail, where };
  for (const guess of [true, false]) expect(binsOf(await load(text, { ...told, guess }))).toEqual(binsOf(result));
  return { ...result, settings, roles: roles.map(({ role }) => role) };
}

/** The message with which a table is refused. */
export const faultOf = (text: string, flags: Flags = {}): Promise<string> =>
  load(text, flags).then(
    ({ edges }) => `read as ${edges}`,
    ({ message }) => asFlags(message),
  );
