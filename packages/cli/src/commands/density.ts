import { basename } from "node:path";
import { showValue } from "@q/base";
import { describeGroup, Occurrences, UsageError } from "@q/base/internal";
import {
  type CurveSettings,
  curveRoles,
  densityQuantiles,
  gridQuantiles,
  isCurveHeader,
  loadCurves,
  meanCurve,
} from "@q/table/internal";
import type { Subject } from "../answer";
import type { Messages } from "../node/messages";
import { openTable, type ReadFlags } from "../node/open-table";
import { type Job, Run, type RunFlags } from "../node/run";
import { explainOrList } from "./explain-or-list";

type Flags = RunFlags &
  ReadFlags &
  Omit<CurveSettings, "outOf"> & {
    readonly outOf?: string;
    readonly scaled?: boolean;
    readonly method?: "exact" | "grid";
  };

/** A curve that leaves less than this share over, as a complete life table does, is all but whole. */
const NEARLY_NONE = 0.01;

function parseOutOf(text: string | undefined): CurveSettings["outOf"] {
  if (text === undefined || text === "max") return text;
  const whole = Number(text);
  if (Number.isFinite(whole) && whole > 0) return whole;
  throw new UsageError(`--out-of is ${showValue(text)}; give a number above 0, such as 100 for percents, or max.`);
}

/** Where a curve that stops short ends. For summaries, it adds how to get them if next to nothing is left. */
function describeEnd(
  { distribution, knownTo }: ReturnType<typeof meanCurve>,
  isSummary: boolean,
  isHazard: boolean,
): string {
  if (knownTo === Infinity) return "";
  const left = distribution.cdf(knownTo, { lowerTail: false });
  const mend = ` with only ${Number((100 * left).toPrecision(2))}% left, which --max ${knownTo} counts as ending there`;
  const unused = isHazard ? "; its last hazard counts only if you add a row for the x at which that interval ends" : "";
  return `, which ends at ${knownTo}${isSummary && left < NEARLY_NONE ? mend : unused}`;
}

/** `q density FILE` */
export async function density(path: string, flags: Flags, messages: Messages): Promise<void> {
  const run = new Run(flags, messages);
  const grid = flags.method === "grid";
  const tabular = grid || flags.scaled === true;
  if (tabular && run.question.kind !== "quantile")
    throw new UsageError("--method grid and --scaled give only quantiles; leave them out for other results.");
  if (tabular && flags.step) throw new UsageError("--step does not go with --method grid or --scaled.");
  // On the grid, steps and lines give the same answers.
  const settings = { ...flags, outOf: parseOutOf(flags.outOf), step: grid ? false : flags.step };
  const table = await openTable(path, flags, isCurveHeader(settings), messages);
  if (flags.explain) return explainOrList(table, () => curveRoles(table, settings));
  const { xName, kind, step, labelNames, sets } = await loadCurves(table, settings, messages);
  if (tabular && step) throw new UsageError(`${table.name} holds steps, and no density; leave out --scaled.`);
  const asked = run.question.kind;
  const isSummary = asked === "stats" || asked === "hdi";
  const falls = kind === "survival" || kind === "hazard";
  const cumulative = kind !== "pdf";
  const [unreached, coarse] = [new Occurrences(), new Occurrences()];

  const jobs = sets.map(({ labels, curves: readCurves }): Job => {
    const describe = (): string => `${table.name}${describeGroup(labelNames, labels)}`;
    function subject(): Subject {
      const curves = readCurves();
      const { distribution, knownTo } = meanCurve(curves);
      if (grid && !cumulative && curves.some(({ x }) => x.length < 100)) coarse.add(describe);
      function quantiles(p: Float64Array): ArrayLike<number> {
        if (!cumulative) return densityQuantiles(curves, p, flags.method ?? "exact", flags.scaled);
        return grid ? gridQuantiles(curves, distribution, p) : distribution.quantile(p);
      }
      const [{ x, y }] = curves;
      return {
        distribution: () => distribution,
        // A cdf has the digits of its lower tail, so an upper level is rounded to one of those.
        quantiles: (falls ? grid : tabular || cumulative) ? quantiles : undefined,
        knownTo,
        review(values) {
          if (Array.from(values).some(Number.isNaN))
            unreached.add(() => describe() + describeEnd({ distribution, knownTo }, isSummary, kind === "hazard"));
        },
        given:
          curves.length > 1
            ? undefined
            : { kind: falls ? "survival" : cumulative ? "table" : "pdf", x, p: cumulative ? y : undefined },
      };
    }
    return { labels, subject };
  });
  await run.answer({
    title: basename(table.name),
    valueName: xName,
    labelNames,
    levels: [0.1, 0.3, 0.5, 0.7, 0.9],
    batches: [jobs],
    count: jobs.length,
  });
  coarse.report(messages, "group", "had under 100 rows, which gives coarse quantiles on the grid");
  const mend = isSummary ? " (--max X restricts it to X)" : "";
  const short = `stopped short of 1${mend}, so that cells are empty`;
  unreached.report(messages, "group", asked === "quantile" ? "never reached a level, whose cell is empty" : short);
}
