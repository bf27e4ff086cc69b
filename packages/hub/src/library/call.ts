import { checkNumber, checkOptions, invalid } from "@q/base";
import { counted } from "@q/base/internal";
import {
  asLibraryCall,
  checkReadSettings,
  checkText,
  checkTexts,
  isKind,
  READ_SETTINGS,
  reportTo,
  type TableData,
} from "@q/formats/internal";
import type { ReadForecastsOptions } from "@q/table";
import { checkForecastOptions, FORECAST_OPTIONS } from "@q/table/internal";
import type { Host } from "../host";
import { LEFT_OUT } from "../messages";
import type { InputSettings } from "../settings";
import { runTask } from "../tasks";
import { forecastPaths, reportUnread } from "./forecast-paths";
import { filesOf, type HubSource } from "./sources";

/** The options of every function that takes `sources`: those of `readForecasts`, and these. */
export interface HubOptions extends Omit<ReadForecastsOptions, "name"> {
  /** The observations: a table as the readers take it, or the path of a source, a folder or a hub among `sources`. */
  readonly truth?: TableData;
  /** Further columns on which forecasts meet observations, such as "ds=day". */
  readonly join?: string | readonly string[];
  /** Take the observations as they were known on this date, such as "2026-01-17", by their column `as_of`. */
  readonly asOf?: string;
  /** The mass below `min` moves onto it, and that above `max` onto that. */
  readonly min?: number;
  readonly max?: number;
}

const HUB_OPTIONS = ["truth", "join", "asOf", "min", "max", "onWarning", "onError"];

/** What a public function has to work with, once its arguments are checked. */
export interface Call<Options> {
  readonly given: Partial<Options>;
  readonly paths: readonly string[];
  readonly settings: InputSettings;
  readonly bounds: [min: number, max: number];
  readonly host: Host;
}

function checkBounds({ min = -Infinity, max = Infinity }: HubOptions): [min: number, max: number] {
  if (checkNumber("min", min) < checkNumber("max", max)) return [min, max];
  throw invalid("min", min, `it must be below max, which is ${max}`);
}

/** Weights by the names of models are the rows of a table of weights. */
function weightTable(weights: unknown): unknown {
  const isByName = isKind(weights, "Object") && !Array.isArray(Object(weights).rows);
  if (!isByName) return weights;
  return Object.entries(weights as object).map(([model_id, weight]) => ({ model_id, weight }));
}

/** Runs the public function `owner` in this thread. It takes the options `known` besides {@link HubOptions}. */
export function callHub<Options extends HubOptions & { readonly weights?: unknown }, T>(
  owner: string,
  sources: readonly HubSource[],
  options: Options | undefined,
  known: readonly string[],
  work: (call: Call<Options>) => Promise<T>,
): Promise<T> {
  return asLibraryCall(async () => {
    const files = filesOf(sources);
    const given = checkOptions(owner, options, [...known, ...HUB_OPTIONS, ...FORECAST_OPTIONS, ...READ_SETTINGS]);
    const join = checkTexts("join", given.join);
    const settings: InputSettings = {
      ...checkForecastOptions(given),
      ...checkReadSettings(given),
      truth: given.truth === undefined ? undefined : files.pathFor("truth", given.truth),
      weights: given.weights === undefined ? undefined : files.pathFor("weights", weightTable(given.weights)),
      join: join?.length ? join : undefined,
      asOf: checkText("asOf", given.asOf),
      skipsFaultyFiles: true,
    };
    const report = reportTo(given);
    const messages = {
      // `fail` passes each fault on, so only those that come as a count are counted here.
      faults: 0,
      warn: report.warn,
      // Whether a forecast is left out is up to `onError`.
      fail(message: string, count?: number): void {
        if (count === undefined) report.fail(message.replace(LEFT_OUT, ""));
        else messages.faults += count;
      },
      progress() {},
    };
    const paths = forecastPaths(files, [settings.truth, settings.weights]);
    const result = await work({
      given,
      paths,
      settings,
      bounds: checkBounds(given),
      host: {
        files,
        messages,
        taskRunner: () => ({ threads: 1, run: (task) => runTask(task, files), close: async () => {} }),
      },
    });
    reportUnread(files, paths, report);
    if (messages.faults > 0) report.fail(`${counted(messages.faults, "more fault")} not shown.`);
    return result;
  });
}
