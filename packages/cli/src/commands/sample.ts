import { basename } from "node:path";
import { showValue } from "@q/base";
import { DataError, describeGroup, didYouMean, Occurrences, UsageError } from "@q/base/internal";
import { type Bandwidth, density, fromSample, kde as kernelEstimate, wtdQuantile } from "@q/core";
import type { Table } from "@q/formats/internal";
import {
  type Domain,
  explainSample,
  explainSurvey,
  type GroupSample,
  hasColumns,
  loadSamples,
  loadSurvey,
  type SampleSettings,
  type SurveySettings,
} from "@q/table/internal";
import type { Subject } from "../answer";
import type { Messages } from "../node/messages";
import { openTable, type ReadFlags } from "../node/open-table";
import { type Job, Run, type RunFlags, USUAL_LEVELS } from "../node/run";
import { parseBounds, parseNumber, parseProbs, parseWhole } from "../question";
import { explainOrList } from "./explain-or-list";

type Flags = RunFlags & ReadFlags & SampleSettings;
type WeightedFlags = Flags &
  Omit<SurveySettings, "replicateScale" | "df"> & {
    readonly type?: string;
    readonly replicateScale?: string;
    readonly df?: string;
  };

/** A bandwidth this many times another gives intervals that are plainly of another width. */
const FAR_APART = 2;

/** How a command turns each group's observations into an answer. */
interface Estimator<Sample> {
  readonly levels: readonly number[];
  /** Whether its quantiles take weights for shares by default, and would differ if they were taken for counts. */
  readonly assumesShares?: boolean;
  subject(sample: Sample, describe: () => string): Subject;
}

async function answerGroups<Sample extends GroupSample>(
  run: Run,
  table: Table,
  samples: { valueName: string; labelNames: readonly string[]; count: number; groups: Iterable<Sample> },
  { levels, subject }: Estimator<Sample>,
  messages: Messages,
): Promise<void> {
  const { valueName, labelNames, count } = samples;
  const empty = new Occurrences();
  function* jobs(): Generator<Job> {
    for (const sample of samples.groups) {
      const describe = (): string => describeGroup(labelNames, sample.labels).trim() || table.name;
      const hasValues = sample.values.length > 0;
      if (!hasValues && count === 1) throw new DataError(`${table.name} has no values in the column "${valueName}".`);
      if (!hasValues) empty.add(describe);
      const given = { kind: "sample", x: sample.values } as const;
      yield { labels: sample.labels, subject: () => (hasValues ? { ...subject(sample, describe), given } : undefined) };
    }
  }
  await run.answer({ title: basename(table.name), valueName, labelNames, levels, batches: [jobs()], count });
  empty.report(messages, "group", "had no values");
}

const headerOf = ({ value, weight, by = [] }: SampleSettings) => hasColumns(value, weight, ...by);

/** With `finite`, an infinite value is an error. */
async function answerSamples(
  path: string,
  flags: Flags,
  finite: boolean,
  estimator: Estimator<GroupSample>,
  messages: Messages,
): Promise<void> {
  const run = new Run(flags, messages);
  const table = await openTable(path, flags, headerOf(flags), messages);
  if (flags.explain) return explainOrList(table, () => explainSample(table, flags, messages));
  const samples = await loadSamples(table, flags, finite, messages);
  if (estimator.assumesShares && samples.countName !== undefined && run.question.kind === "quantile")
    messages.warn(
      `${table.name}: ${showValue(samples.countName)} is read as sampling weights. If it counts how often each value occurred, give --frequency, with --type 7 for the usual median; if not, give --type 4.`,
    );
  await answerGroups(run, table, samples, estimator, messages);
}

/** A number above 0, which may be a fraction such as 4/80. */
function parsePositive(flag: string, text: string): number {
  const [, top = text, bottom = "1"] = /^([^/]*)\/([^/]*)$/.exec(text) ?? [];
  const value = parseNumber(flag, top) / parseNumber(flag, bottom);
  if (value > 0 && value < Infinity) return value;
  throw new UsageError(`${flag} is ${text}; it must be a finite number above 0.`);
}

function parseDf(text: string): number {
  const df = parseNumber("--df", text);
  if (df >= 1) return df;
  throw new UsageError(`--df is ${text}; give a number of at least 1, or Inf for a normal interval.`);
}

/** `q weighted FILE --ci LEVEL` */
async function survey(path: string, flags: WeightedFlags, ci: string, messages: Messages): Promise<void> {
  const run = new Run(flags, messages);
  const [confidence, ...more] = parseProbs(ci, false, "--ci");
  if (more.length > 0 || confidence === 0 || confidence === 1)
    throw new UsageError(`--ci is ${ci}; give one level between 0 and 1, such as 0.95.`);
  if (flags.frequency || Number(flags.type ?? 1) !== 1)
    throw new UsageError("--ci is for quantiles of type 1 with sampling weights; leave out --type and --frequency.");
  const scale = flags.replicateScale;
  const design = {
    ...flags,
    replicateScale: scale === undefined ? undefined : parsePositive("--replicate-scale", scale),
    df: flags.df === undefined ? undefined : parseDf(flags.df),
  };
  // The reader applies --where itself, since the other rows stay in the design.
  const table = await openTable(path, { ...flags, where: [] }, headerOf(flags), messages);
  if (flags.explain) return explainOrList(table, () => explainSurvey(table, design, messages));
  const samples = await loadSurvey(table, design, flags.where ?? [], messages);
  const { min, max } = run.question;
  const open = new Occurrences();
  const subject = ({ values, weights, intervals }: Domain, describe: () => string): Subject => ({
    distribution: () => fromSample(values, { weights }),
    intervals: (probs) =>
      intervals(probs, confidence, min, max).flatMap(({ q, lower, upper, se }) => [q, lower, upper, se]),
    review: (answers) => open.add(describe, Number(Array.from(answers).some(Number.isNaN))),
  });
  await answerGroups(run, table, samples, { levels: [0.25, 0.5, 0.75], subject }, messages);
  samples.reportWarnings();
  open.report(messages, "group", "had too little data for an end of an interval, whose cell is empty");
}

/** `q weighted FILE` */
export function weighted(path: string, flags: WeightedFlags, messages: Messages): Promise<void> {
  if (flags.ci !== undefined) return survey(path, flags, flags.ci, messages);
  const {
    strata,
    cluster,
    population,
    lonely,
    replicates,
    replicateScale,
    replicateFactors,
    df,
    frequency = false,
  } = flags;
  if (strata ?? cluster ?? population ?? lonely ?? replicates?.[0] ?? replicateScale ?? replicateFactors ?? df)
    throw new UsageError("A survey's design changes only the intervals; ask for them with --ci 0.95.");
  const type = flags.type === undefined ? undefined : parseWhole("--type", flags.type, 1, 9);
  if (type === 3 && flags.weight !== undefined && !frequency)
    throw new UsageError("--type 3 rounds ranks, so it needs --frequency or no weights.");
  const weightKind = frequency ? "frequency" : "sampling";
  const subject = ({ values, weights }: GroupSample): Subject => ({
    distribution: () => fromSample(values, { weights }),
    quantiles: (probs) => wtdQuantile(values, weights, { probs, type, weightKind, names: false }),
  });
  const estimator = { levels: [0, 0.25, 0.5, 0.75, 1], assumesShares: !frequency && type === undefined, subject };
  return answerSamples(path, { ...flags, frequency }, false, estimator, messages);
}

function parseBandwidth(text: string): Bandwidth {
  const rules = ["nrd0", "nrd", "SJ", "weighted"] as const;
  const rule = rules.find((name) => name.toLowerCase() === text.toLowerCase());
  if (!rule && /^[a-z]/i.test(text))
    throw new UsageError(`--bw is ${text}; give a number, nrd0, nrd, SJ or weighted.${didYouMean(text, rules)}`);
  return rule ?? parsePositive("--bw", text);
}

/** `q kde FILE` */
export async function kde(
  path: string,
  flags: Flags & { readonly bw?: string; readonly adjust?: string; readonly bounds?: string },
  messages: Messages,
): Promise<void> {
  const bw = flags.bw === undefined ? undefined : parseBandwidth(flags.bw);
  const adjust = flags.adjust === undefined ? undefined : parsePositive("--adjust", flags.adjust);
  const bounds = flags.bounds === undefined ? undefined : parseBounds(flags.bounds);
  const doubtful = new Occurrences();
  function subject({ values, weights }: GroupSample, describe: () => string): Subject {
    const distribution = kernelEstimate(values, { bw, adjust, bounds, weights });
    if (weights && bw === undefined) {
      const [plain, weighed] = (["nrd0", "weighted"] as const).map(
        (rule) => density(values, { bw: rule, weights, n: 2 }).bw,
      );
      if (plain > FAR_APART * weighed || weighed > FAR_APART * plain)
        doubtful.add(
          () => `${describe()}, with ${Number(plain.toPrecision(3))} against ${Number(weighed.toPrecision(3))}`,
        );
    }
    return { distribution: () => distribution };
  }
  await answerSamples(path, flags, true, { levels: USUAL_LEVELS, subject }, messages);
  doubtful.report(messages, "group", "had a default bandwidth, which ignores weights, far from that of --bw weighted");
}
