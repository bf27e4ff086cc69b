import { mixdist } from "@q/core";
import { counted, DataError, Occurrences, UsageError } from "../errors";
import { type Built, ForecastBuilder, placeOf } from "../layouts/forecast-builder";
import { isForecastHeader } from "../layouts/forecast-layout";
import { readForecasts, SkippedRows } from "../layouts/forecasts";
import { type Model, ModelWeights, modelOfFile, type Target, Targets } from "../layouts/pool";
import { hasColumns } from "../layouts/sample";
import type { Messages } from "../node/messages";
import { openTable } from "../node/open-table";
import { type Job, Run } from "../node/run";
import { describeGroup } from "../table/groups";
import type { ForecastFlags } from "./forecast";

type PoolFlags = ForecastFlags & { readonly weights?: string };

/** Reads the models' files into the targets that they forecast. */
class PoolReader {
  readonly targets = new Targets();
  readonly levels = new Set<number>();
  readonly models = new Map<string, Model>();
  readonly skipped = new SkippedRows();
  readonly builder: ForecastBuilder;
  private readonly flags: PoolFlags;
  private readonly messages: Messages;

  constructor(flags: PoolFlags, messages: Messages) {
    this.flags = flags;
    this.messages = messages;
    this.builder = new ForecastBuilder(flags);
  }

  async read(path: string): Promise<void> {
    const { flags, messages, builder } = this;
    const table = await openTable(path, flags, isForecastHeader(flags), messages);
    const observed = flags.observed === undefined ? [] : [table.require(flags.observed, "--observed")];
    const extras = [...builder.parameterColumns(table), ...observed];
    const file = await readForecasts(table, flags, extras, this.skipped, messages);
    if (file.levels.length === 0) return messages.warn(`${table.name} has no quantile forecasts.`);
    for (const level of file.levels) this.levels.add(level);
    const modelColumn = table.find("model_id", "model");
    const identifying = file.labels.filter((column) => column !== modelColumn && !extras.includes(column));
    const positions = this.targets.align(table, identifying).map((column) => file.labels.indexOf(column));
    const fileModel = modelOfFile(path);
    for await (const forecasts of file.batches) {
      for (const forecast of forecasts) {
        const name = forecast.labels[file.labels.indexOf(modelColumn ?? -1)];
        const model = name === undefined ? fileModel : { key: `column ${name}`, ids: [name] };
        const { line, labels } = forecast;
        const place = (): string => placeOf(table, file.labels, { line, labels });
        const target = this.targets.of(positions.map((k) => labels[k]));
        this.models.set(model.key, model);
        this.join(target, model, place, observed.length > 0 ? forecast.extras[extras.length - 1] : Number.NaN, () =>
          builder.build(forecast, place),
        );
      }
    }
  }

  private join(
    target: Target,
    model: Model,
    place: () => string,
    observed: number,
    build: () => Built | undefined,
  ): void {
    try {
      const earlier = target.members.get(model.key);
      if (earlier)
        throw new DataError(`${place()}: the model ${model.ids[0]} has this forecast already, at ${earlier.place()}.`);
      if (Number.isNaN(target.observed)) target.observed = observed;
      if (!Number.isNaN(observed) && observed !== target.observed)
        throw new DataError(`${place()}: the observation is ${observed}, but ${target.observed} for another model.`);
      target.members.set(model.key, { model, built: build(), place });
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.messages.fail(`${error.message} It is left out of the pool.`);
    }
  }
}

/** `q pool FILE...` */
export async function pool(paths: readonly string[], flags: PoolFlags, messages: Messages): Promise<void> {
  const run = new Run(flags, messages);
  const twice = [...paths, flags.weights].find((path, i, all) => all.indexOf(path) !== i);
  if (twice !== undefined) throw new UsageError(`${twice} is given twice; use --weights to give a model more weight.`);
  const weights =
    flags.weights === undefined
      ? undefined
      : await ModelWeights.read(await openTable(flags.weights, {}, hasColumns("weight"), messages));
  const reader = new PoolReader(flags, messages);
  for (const path of paths) await reader.read(path);
  const { targets, models } = reader;
  reader.skipped.report(messages);
  reader.builder.report(messages);
  if (targets.all.size === 0 && messages.faults === 0)
    throw new DataError("The files have no rows of the output type quantile.");
  const weightOf = new Map([...models].map(([key, model]) => [key, weights?.of(model) ?? 1]));
  weights?.report(messages);

  const [lone, empty] = [new Occurrences(), new Occurrences()];
  const jobs = [...targets.all.values()].map(({ labels, members, observed }): Job => {
    const describe = (): string => describeGroup(targets.names, labels).trim() || "the only one";
    const present = [...members].flatMap(([key, { built }]) =>
      built && weightOf.get(key) ? [{ built, weight: weightOf.get(key) as number }] : [],
    );
    if (present.length === 0) empty.add(describe);
    else if (members.size === 1 && models.size > 1) lone.add(describe);
    const distribution = () =>
      mixdist(
        present.map(({ built }) => built.distribution),
        present.map(({ weight }) => weight),
      );
    const shown = flags.observed === undefined ? labels : [...labels, Number.isNaN(observed) ? "" : String(observed)];
    return { labels: shown, subject: () => (present.length > 0 ? { distribution, observed } : undefined) };
  });
  lone.report(messages, "forecast", "came from just one model");
  empty.report(messages, "forecast", "had no model with values and a weight");
  const labelNames = flags.observed === undefined ? targets.names : [...targets.names, flags.observed];
  const title = `Linear pool of ${counted(models.size, "model")}`;
  await run.answer({
    title,
    valueName: flags.value ?? "value",
    labelNames,
    levels: reader.levels,
    batches: [jobs],
    count: jobs.length,
  });
}
