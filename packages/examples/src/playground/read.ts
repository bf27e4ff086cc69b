import { type Distribution, fromQuantiles, kde, type MonotoneMethod, wtdQuantile } from "@q/core";
import { expressionCode, parseDistribution } from "@q/expression";
import type { PlotItem } from "@q/plot";
import { type Labels, readDensities, readForecasts, readHistograms, readSamples, type TableForecast } from "@q/table";
import { choose, fansThrough, type Menu, NONE, orNone } from "./choose";
import { knownQuantilesCode, literal, type Recipe, storedRecipe } from "./code";
import { blaming, Fault, type Form } from "./form";
import type { Kind } from "./kind";
import { sampleColumns } from "./sample-columns";
import { plainTable, readInput, shortText } from "./source";
import { tailsOf } from "./tails";

/** Takes what reading finds on its way, so that the menus are right even if it then fails. */
export interface Findings {
  warn(message: string): void;
  offer(control: keyof Form, menu: Menu): void;
  /** The menus that choose a forecast or a group, by the names of their labels. */
  offerChoices(menus: ReadonlyMap<string, Menu>): void;
}

/** A distribution that was read, and the code that makes it. */
export interface Reading {
  readonly item: PlotItem;
  /** What to call it, if it has no labels. */
  readonly title: string;
  /** The parts of its program, or the whole. */
  readonly recipe: Recipe | string;
  /** Its quantiles, where those are not the distribution's own. */
  readonly quantiles?: (probs: readonly number[]) => ArrayLike<number>;
  /** The forecasts that it belongs with, along one of its labels. */
  readonly fan?: { readonly along: string; readonly items: readonly PlotItem[] };
}

function chosenOf<T extends { labels: Labels }>(
  items: readonly T[],
  form: Form,
  found: Findings,
): { item: T; names: string[] } {
  const { item, menus } = choose(items, form.choices);
  found.offerChoices(menus);
  return { item, names: [...menus.keys()] };
}

/** The chosen one of many forecasts, with those of the chosen fan chart through it. */
export function chosenWithFan<T extends { labels: Labels }>(
  forecasts: readonly T[],
  form: Form,
  found: Findings,
): { item: T; fan?: { along: string; items: readonly T[] } } {
  const { item, names } = chosenOf(forecasts, form, found);
  const fans = fansThrough(forecasts, item, names);
  const likely = [...fans.keys()].find((name) => /horizon|lead|step|date|time|week|day|hour|^ds$/i.test(name));
  const along = fans.has(form.along) ? form.along : form.along === NONE ? undefined : likely;
  found.offer("along", orNone([...fans.keys()], along));
  return { item, fan: along === undefined ? undefined : { along, items: fans.get(along) ?? [] } };
}

/** Lines like "0.1, 12", the first of which would pass for a header of two levels. */
const LISTED_LEVELS = /^\s*(0?[.,]\d+|[01]|[\d.,]+ ?%)[ \t,;]+[^\s,;]+(,\d+)?\s*$/;

/** Forecasts are read with a curve that suits them all. Only those on show get the chosen one, which may not. */
const ANY_CURVE = { method: "linear", tails: { method: "extrapolate_dtail2", L: -1, U: 1 } } as const;

/** Every forecast of the input. */
async function allForecasts(form: Form, warn: Findings["warn"]): Promise<TableForecast[]> {
  const isListed = (await shortText(form))
    .trim()
    .split("\n")
    .every((line) => LISTED_LEVELS.test(line));
  const columns = isListed ? { level: "column1", value: "column2" } : {};
  return readInput(readForecasts, form, { ...ANY_CURVE, ...columns }, warn);
}

async function quantiles(form: Form, found: Findings): Promise<Reading> {
  const { item, fan } = chosenWithFan(await allForecasts(form, found.warn), form, found);

  // A hub's samples and cdfs need no curve.
  const isQuantiles = item.probs.length > 0 && item.curve === undefined;
  const optionsOf = ({ labels, values }: TableForecast) => ({
    method: form.method as MonotoneMethod,
    tails: blaming("parameters", () => tailsOf(form, labels, values)),
  });
  function withCurve(forecast: TableForecast): PlotItem {
    if (!isQuantiles) return forecast;
    const { probs, values } = forecast;
    const onWarning = ({ message }: { message: string }) => forecast === item && found.warn(message);
    try {
      return { ...forecast, distribution: fromQuantiles({ probs, values }, { ...optionsOf(forecast), onWarning }) };
    } catch (error) {
      if (error instanceof Fault || !/\btails?\b/.test((error as Error).message)) throw error;
      throw new Fault(
        form.parameters.trim() || /tails\./.test((error as Error).message) ? "parameters" : "tails",
        error,
      );
    }
  }
  const shown = withCurve(item);
  const { probs, values } = item;
  const recipe: Recipe = isQuantiles
    ? { data: { probs, values }, make: `fromQuantiles({ probs, values }, ${literal(optionsOf(item))})` }
    : probs.length > 0
      ? { data: { x: values, cdf: probs }, make: "fromCdfTable({ x, cdf })" }
      : { data: { values }, make: "fromSample(values)" };
  try {
    return { item: shown, title: "Forecast", recipe, fan: fan && { ...fan, items: fan.items.map(withCurve) } };
  } catch (error) {
    found.warn(`There is no fan chart, because of another forecast in it: ${(error as Error).message}`);
    return { item: shown, title: "Forecast", recipe };
  }
}

async function density(form: Form, found: Findings): Promise<Reading> {
  const table = (await shortText(form)) ? await plainTable(form).catch(() => undefined) : undefined;
  const columns =
    table?.columns.join() === "column1,column2" && !["cdf", "survival", "hazard"].some((name) => form.options[name])
      ? { x: "column1", pdf: "column2" }
      : {};
  const { item } = chosenOf(await readInput(readDensities, form, columns, found.warn), form, found);
  const { values: x = [], densities: y, probs: cdf = [], curve, step, distribution, knownTo = Infinity } = item;
  if (y && !step)
    return { item, title: "Table of densities", recipe: { data: { x, y }, make: "fromDensity({ x, y })" } };
  const recipe: Recipe = {
    ...(curve && !step && knownTo === Infinity
      ? { data: { x, cdf }, make: "fromCdfTable({ x, cdf })" }
      : storedRecipe(distribution)),
    quantiles: knownQuantilesCode(item.knownTo),
  };
  return {
    item,
    title: curve === "survival" ? "Survival curve" : curve ? "Table of a cdf" : "Curve",
    recipe,
    quantiles: (probs) => distribution.quantile(probs).map((q) => (q > knownTo ? Number.NaN : q)),
  };
}

async function histogram(form: Form, found: Findings): Promise<Reading> {
  const { item } = chosenOf(await readInput(readHistograms, form, {}, found.warn), form, found);
  const { edges, counts, distribution, trusted } = item;
  const closed = edges.filter(Number.isFinite);
  function quantiles(probs: readonly number[]): Float64Array {
    const values = distribution.quantile(probs);
    const isFar = (q: number, i: number): boolean => probs[i] % 1 > 0 && (q < trusted[0] || q > trusted[1]);
    if (values.some(isFar))
      found.warn("Some of the quantiles are unknown, since the default tail puts them far beyond the last edge.");
    else if (values.some((q) => q < closed[0] || q > closed[closed.length - 1]))
      found.warn("Some of the quantiles lie in an open bin, whose shape is assumed.");
    return values.map((q, i) => (isFar(q, i) ? Number.NaN : q));
  }
  const isPlain = !form.options.tails && !form.options.aggOver;
  const recipe = isPlain
    ? { data: { edges, counts }, make: "fromHistogram({ edges, counts })" }
    : storedRecipe(distribution);
  return { item, title: "Histogram", recipe: { ...recipe, quantiles: knownQuantilesCode(item.knownTo) }, quantiles };
}

async function sample(form: Form, found: Findings): Promise<Reading> {
  const columns = sampleColumns(await plainTable(form), form, found.offer);
  const { item } = chosenOf(await readInput(readSamples, form, columns, found.warn), form, found);
  const { values, weights } = item;
  const data: Recipe["data"] = weights ? { values, weights } : { values };
  const inputs = weights ? "values, { weights }" : "values";
  if (form.estimate === "kde") {
    const distribution: Distribution = blaming("estimate", () => kde(values, { weights }));
    return { item: { ...item, distribution }, title: "Kernel density", recipe: { data, make: `kde(${inputs})` } };
  }
  const type = Number(form.estimate);
  return {
    item,
    title: "Sample",
    quantiles: (probs) => blaming("estimate", () => wtdQuantile(values, weights, { probs, type, names: false })),
    recipe: {
      data,
      make: `fromSample(${inputs})`,
      quantiles: `wtdQuantile(values, ${weights ? "weights" : "null"}, { probs: levels, type: ${type}, names: false })`,
    },
  };
}

async function mixture({ text }: Form): Promise<Reading> {
  const item = { distribution: parseDistribution(text), valueName: "x" };
  return { item, title: text.trim(), recipe: { data: {}, make: expressionCode(text) } };
}

/** Reads each kind of input. */
export const READERS: Readonly<Record<Kind, (form: Form, found: Findings) => Promise<Reading>>> = {
  quantiles,
  density,
  histogram,
  sample,
  mixture,
};
