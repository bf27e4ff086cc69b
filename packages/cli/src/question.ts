import { showValue } from "@q/base";
import { counted, didYouMean, parseWithMark, percentToProbability, UsageError } from "@q/base/internal";
import type { TailOptions } from "@q/core";
import { LIMITS } from "./limits";

/** The flags that say what to compute, as typed. */
export interface QuestionFlags {
  readonly probs?: string;
  readonly at?: string;
  readonly sample?: string;
  readonly seed?: string;
  readonly observed?: string;
  readonly stats?: string;
  readonly hdi?: string;
  readonly hdr?: string;
  readonly ci?: string;
  readonly upperTail?: boolean;
  readonly logP?: boolean;
  readonly min?: string;
  readonly max?: string;
  readonly wide?: boolean;
  readonly hub?: boolean;
}

/** What to compute of each distribution. It is plain data, which can be sent to another thread. */
export interface Question {
  /** "interval" is quantiles with their confidence intervals. */
  readonly kind: "quantile" | "cdf" | "sample" | "pit" | "stats" | "hdi" | "interval";
  /** For "hdi": whether each probability gets a region, which may have several intervals. */
  readonly regions: boolean;
  /** The names of the summaries asked for. */
  readonly stats: string[];
  /** The levels or the points asked for; undefined for the command's default levels. */
  readonly points: readonly number[] | undefined;
  /** Whether a job that has levels of its own is answered at those. */
  readonly ownLevels: boolean;
  /** A row for each point, a row for each distribution, or a hub's rows. */
  readonly layout: "long" | "wide" | "hub";
  readonly draws: number;
  readonly seed: number | undefined;
  readonly tail: Required<TailOptions>;
  readonly min: number;
  readonly max: number;
}

/** The number in a flag's value. */
export function parseNumber(flag: string, text: string): number {
  const value = text.includes(",") ? Number.NaN : parseWithMark(text.trim(), ".");
  if (Number.isNaN(value)) throw new UsageError(`${flag}: ${showValue(text)} is not a number.`);
  return value;
}

/** The whole number in a flag's value. */
export function parseWhole(flag: string, text: string, min: number, max: number): number {
  const value = parseNumber(flag, text);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new UsageError(`${flag} is ${text}; it must be a whole number from ${min} to the limit of ${max}.`);
}

function expandRange(flag: string, item: string, [from, to, step]: number[], room: number): number[] {
  const steps = (to - from) / step;
  if (!(steps >= 0) || !Number.isFinite(step) || step === 0)
    throw new UsageError(`${flag}: write the range ${item} as FROM:TO:STEP, with a step that leads there.`);
  if (!(steps < room))
    throw new UsageError(`${flag}: the range ${item} is longer than the limit of ${counted(LIMITS.levels, "value")}.`);
  // Rounded at the 15th digit of the range, so that 0.1 + 2·0.1 is 0.3 and −0.3 + 3·0.1 is 0.
  const decimals = 14 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to)) || 1));
  const round = (x: number): number =>
    Number(decimals >= 0 && decimals <= 100 ? x.toFixed(decimals) : x.toPrecision(15)) + 0;
  return Array.from({ length: Math.floor(steps + 1e-9) + 1 }, (_, i) => (i === 0 ? from : round(from + i * step)));
}

/** Numbers and FROM:TO:STEP ranges, set off by commas. */
export function parseList(flag: string, text: string, read: (text: string) => number): number[] {
  let values: number[] = [];
  for (const item of text.split(",")) {
    const parts = item.split(":").map(read);
    if (parts.length === 1) values.push(parts[0]);
    else
      values = values.concat(expandRange(flag, item, parts.length === 3 ? parts : [], LIMITS.levels - values.length));
  }
  return values;
}

/** The ends in a flag's value such as "0,Inf". */
export function parseBounds(text: string): [number, number] {
  const ends = text.split(",").map((end) => parseNumber("--bounds", end));
  if (ends.length === 2 && ends[0] < ends[1]) return [ends[0], ends[1]];
  throw new UsageError(`--bounds is ${text}; give LOWER,UPPER, such as 0,Inf.`);
}

/** Levels written like "0.05,50%,0.1:0.9:0.1"; their logarithms if `log`. */
export function parseProbs(text: string, log: boolean, flag = "--probs"): number[] {
  const read = (item: string): number =>
    item.trim().endsWith("%")
      ? percentToProbability(parseNumber(flag, item.trim().slice(0, -1)))
      : parseNumber(flag, item);
  const probs = parseList(flag, text, read);
  const bad = probs.find((p) => (log ? p > 0 : p < 0 || p > 1));
  if (bad === undefined) return probs;
  const hint = bad > 1 && bad <= 100 ? ` Did you mean ${bad}%, that is ${percentToProbability(bad)}?` : "";
  throw new UsageError(
    log
      ? `${flag}: ${bad} is above 0, but with --log-p levels are logarithms.`
      : `${flag}: ${bad} is not in [0, 1].${hint}`,
  );
}

const MOMENTS = ["mean", "sd", "variance"];

/** The level in the name of an expected shortfall, such as es0.99, or les5% for the lower one. */
export const shortfallLevel = (name: string): number => parseProbs(name.replace(/^l?es/, ""), false, "--stats")[0];

function parseStats(text: string): string[] {
  const names = [...new Set(text.split(",").map((name) => name.trim().toLowerCase()))];
  for (const name of names) {
    if (/^l?es[\d.][^:]*$/.test(name)) shortfallLevel(name);
    else if (!MOMENTS.includes(name)) {
      const hint = /^(median|[qp]\d)/.test(name) ? " Quantiles come from --probs." : didYouMean(name, MOMENTS);
      throw new UsageError(
        `--stats: ${showValue(name)} is not mean, sd, variance, or a shortfall such as es0.99 or les0.05.${hint}`,
      );
    }
  }
  return names;
}

const KINDS = {
  probs: "quantile",
  at: "cdf",
  sample: "sample",
  observed: "pit",
  stats: "stats",
  hdi: "hdi",
  hdr: "hdi",
} as const;

/** The kind of result that the flags ask for, once they are seen not to clash. */
function kindOf(flags: QuestionFlags): Question["kind"] {
  const given = (Object.keys(KINDS) as (keyof typeof KINDS)[]).filter((flag) => flags[flag] !== undefined);
  const [flag = "probs", second] = given;
  const clash = second ?? (flags.ci !== undefined && flag !== "probs" ? "ci" : undefined);
  if (clash) throw new UsageError(`--${flag} and --${clash} ask for different results; give one of them.`);
  const tailed = flags.upperTail || flags.logP;
  if (tailed && ["sample", "stats", "hdi", "hdr"].includes(flag))
    throw new UsageError(`--upper-tail and --log-p have no meaning for --${flag}.`);
  if (flag !== "sample" && flags.seed !== undefined) throw new UsageError("--seed goes with --sample.");
  if (flags.hub && (flags.wide || tailed || ["observed", "stats", "hdi", "hdr"].includes(flag)))
    throw new UsageError("--hub has no form for --wide, --observed, --stats, --hdi, --hdr, --upper-tail or --log-p.");
  if (flags.wide && flag === "hdr")
    throw new UsageError("--wide has no form for --hdr, since regions differ in their number of intervals.");
  return flags.ci === undefined ? KINDS[flag] : "interval";
}

function parsePoints({ probs, at, hdi, hdr, logP = false }: QuestionFlags): number[] | undefined {
  if (probs !== undefined) return parseProbs(probs, logP);
  if (at !== undefined) return parseList("--at", at, (item) => parseNumber("--at", item));
  const [flag, text] = hdr === undefined ? ["--hdi", hdi] : ["--hdr", hdr];
  const shares = text === undefined ? undefined : parseProbs(text, false, flag);
  if (shares?.includes(0)) throw new UsageError(`${flag}: an interval must hold a probability above 0.`);
  return shares;
}

/** Checks the flags that every command shares. */
export function parseQuestion(flags: QuestionFlags): Question {
  const kind = kindOf(flags);
  const { upperTail = false, logP = false, wide = false, hub = false } = flags;
  const min = flags.min === undefined ? -Infinity : parseNumber("--min", flags.min);
  const max = flags.max === undefined ? Infinity : parseNumber("--max", flags.max);
  if (!(min < max)) throw new UsageError(`--min, ${min}, must be below --max, ${max}.`);
  const points = parsePoints(flags);
  return {
    kind,
    regions: flags.hdr !== undefined,
    stats: flags.stats === undefined ? [] : parseStats(flags.stats),
    points: hub && points ? [...new Set(points)] : points,
    ownLevels: hub && kind === "quantile" && !points,
    layout: hub ? "hub" : wide ? "wide" : "long",
    draws: flags.sample === undefined ? 0 : parseWhole("--sample", flags.sample, 1, LIMITS.sample),
    seed: flags.seed === undefined ? undefined : parseWhole("--seed", flags.seed, 0, 2 ** 32 - 1),
    tail: { lowerTail: !upperTail, logP },
    min,
    max,
  };
}
