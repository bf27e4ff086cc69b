import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { markdownTable, run } from "../programs";
import { building } from "./building";
import { poolCommand, startUp, weightedCommand } from "./commands";
import { families } from "./families";
import { calls, forecast, mixture } from "./inversion";
import { large } from "./large";
import type { Comparison, Results } from "./measure";
import { kernel, table, unweighted, weighted } from "./samples";
import { archive, season } from "./seasons";
import { summaries } from "./summaries";

const GROUPS: Record<string, (folder: string) => Results> = {
  weighted,
  unweighted,
  mixture,
  forecast,
  building,
  calls,
  kernel,
  table,
  summaries,
  families,
  weightedCommand,
  poolCommand,
  startUp,
};

/** Groups that run whole processes, and print a table of their own. */
const TABLES: Record<string, (folder: string) => string> = { large, season, archive };

const short = (value: number): number => Number(value.toPrecision(value >= 10 ? 3 : 2));

function checkAgreement({ work, peer, ours, theirs, tolerance }: Comparison): void {
  if (!theirs || tolerance === undefined) return;
  const wrong = ours.answer.findIndex(
    (value, i) => !(Math.abs(value - theirs.answer[i]) <= tolerance * (1 + Math.abs(value))),
  );
  if (wrong < 0 && ours.answer.length === theirs.answer.length) return;
  throw new Error(`${work}: answer ${wrong} is ${ours.answer[wrong]}, but ${theirs.answer[wrong]} from ${peer}.`);
}

function cellsOf({ work, peer, ours, theirs, target, unit }: Comparison): string[] {
  const show = (cost: number): string =>
    unit ? `${short(cost)} ${unit}` : cost < 1 ? `${short(1000 * cost)} µs` : `${short(cost)} ms`;
  if (!theirs) return [work, peer, show(ours.cost), "skipped: not installed", "", ""];
  const ratio = ours.cost / theirs.cost;
  const verdict = (goal: string, met: boolean): string => `${goal}: ${met ? "met" : "**missed**"}`;
  const lead = [work, peer, show(ours.cost), show(theirs.cost)];
  if (target && "within" in target)
    return [...lead, `${short(ratio)}× its time`, verdict(`at most ${target.within}×`, ratio <= target.within)];
  if (target && "atMost" in target)
    return [...lead, `${short(1 / ratio)}× fewer`, verdict(`at most ${target.atMost}`, ours.cost <= target.atMost)];
  return [
    ...lead,
    `${short(1 / ratio)}× faster`,
    target ? verdict(`${target.faster}×`, 1 / ratio >= target.faster) : "",
  ];
}

function report(names: readonly string[], folder: string): void {
  // Each group gets a process of its own, so that none inherits another's compiled code or garbage.
  const results = names.map(
    (name): Results =>
      JSON.parse(run(process.execPath, [...process.execArgv, process.argv[1], "--group", name, folder])),
  );
  const comparisons = results.flatMap((result) => result.comparisons);
  comparisons.forEach(checkAgreement);
  console.log(`${markdownTable(["Work", "Peer", "q", "Peer's cost", "Ratio", "Target"], comparisons.map(cellsOf))}\n`);
  const growth = results.flatMap((result) => result.growth).map(([work, ratio]) => [work, `${ratio.toFixed(1)}×`]);
  console.log(`${markdownTable(["Work", "Time for ten times the input (at most 12×)"], growth)}\n`);
}

// Node would read this file of certificates at every start, which belongs to neither q nor its peers.
delete process.env.NODE_EXTRA_CA_CERTS;

const args = process.argv.slice(2);
if (args[0] === "--group") console.log(JSON.stringify(GROUPS[args[1]](args[2])));
else {
  const all = Object.keys({ ...GROUPS, ...TABLES });
  const names = args.length > 0 ? args : all;
  if (names.some((name) => !all.includes(name))) throw new Error(`The groups are ${all.join(", ")}.`);
  const folder = mkdtempSync(join(tmpdir(), "q-bench-"));
  try {
    console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
    const compared = names.filter((name) => name in GROUPS);
    if (compared.length > 0) report(compared, folder);
    for (const name of names) if (name in TABLES) console.log(`${TABLES[name](folder)}\n`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
