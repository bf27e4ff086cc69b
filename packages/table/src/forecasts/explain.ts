import { showValue } from "@q/base";
import { DataError } from "@q/base/internal";
import { Groups, type Table } from "@q/formats/internal";
import type { Explanation } from "../column-roles";
import { columnsOf, type ForecastLayout, type LevelCells, type LongLayout, type WideLevel } from "./layout";
import { complement } from "./levels/arithmetic";
import { completeLevelCells } from "./levels/cells";
import { type GivenLevel, levelItem } from "./levels/given-levels";
import type { ForecastSettings, LayoutSettings } from "./options";
import { forecastRoles } from "./roles";
import { outputTypeOf } from "./rows/long-collector";
import { kindColumns, widthCellsOf } from "./rows/stacked-levels";

/** The settings that give a shape, with the items of `quantiles` not yet written out. */
type ShapeSettings = Omit<LayoutSettings, "quantiles"> & { readonly levels?: readonly GivenLevel[] };

/** The distinct combinations of cells in some columns, as far as the rows can be read. */
async function distinctCells(table: Table, columns: readonly number[]): Promise<readonly string[][]> {
  const groups = new Groups(columns);
  try {
    for await (const block of table.blocks([], { columns, onBadRow() {} }, true))
      for (let row = 0; row < block.size; row++) groups.of(block, row);
  } catch (error) {
    // A table with faulty rows, or none, still has a layout to show.
    if (!(error instanceof DataError)) throw error;
  }
  return groups.labels;
}

async function levelTextsOf(table: Table, { level, type }: Pick<LongLayout, "level" | "type">): Promise<string[]> {
  const rows = await distinctCells(table, type === undefined ? [level] : [level, type]);
  return [...new Set(rows.filter(([, kind = ""]) => outputTypeOf(kind) === "quantile").map(([text]) => text))];
}

function cellSettings(table: Table, level: number, texts: readonly string[], cells: LevelCells): ShapeSettings {
  const { given, outOf } = completeLevelCells(`${table.name}, column ${showValue(table.names[level])}`, texts, cells);
  return { outOf, levels: given.map(([name, p]) => ({ name, level: p })) };
}

function wordFor({ p, bound, cell }: WideLevel): GivenLevel["level"] {
  if (cell) return [p, complement(p)];
  return bound ? (p === 0 ? "min" : "max") : p;
}

async function shapeSettings(table: Table, layout: ForecastLayout): Promise<ShapeSettings> {
  const nameFor = (column: number | undefined): string => (column === undefined ? "" : table.nameFor(column));
  // The name of a single series matters too, since `where` takes it for the model.
  const seriesOf = (name: string): string | undefined =>
    layout.seriesLabel !== undefined || (layout.model === undefined && name !== "") ? name : undefined;
  if (layout.kind === "wide") {
    const levels = layout.series.flatMap(({ name, levels: own }) =>
      own
        .filter(({ cell }) => cell?.end !== 1)
        .map((one) => ({ name: nameFor(one.column), level: wordFor(one), series: seriesOf(name) })),
    );
    return { levels };
  }
  const level = nameFor(layout.level);
  if (layout.kind === "long") {
    const columns = { level, value: nameFor(layout.value), typeColumn: nameFor(layout.type) };
    if (layout.outputType !== "quantile") return { ...columns, outputType: layout.outputType };
    return { ...columns, ...cellSettings(table, layout.level, await levelTextsOf(table, layout), layout.cells) };
  }
  const kinds = await distinctCells(table, kindColumns(layout));
  const values = layout.series.map(({ columns }) => nameFor(columns[0]));
  if (layout.kind === "levels")
    return { level, series: values, ...cellSettings(table, layout.level, kinds.flat(), layout.cells) };
  const widths = { level, ...widthCellsOf(table, layout, kinds), typeColumn: nameFor(layout.type) };
  if (layout.kind === "ends") return { ...widths, value: values[0] };
  const levels = layout.series.flatMap(({ name, columns }) =>
    columns.map((column, slot): GivenLevel => {
      const words = ["lower", "upper", layout.labels.includes(column) ? "point" : "median"] as const;
      return { name: nameFor(column), level: words[slot], series: seriesOf(name) };
    }),
  );
  return { ...widths, levels };
}

/**
 * The roles of a table's columns, and the settings that give its layout with no guess. A table with a column of levels
 * or widths is read to its end, since all their cells together say what they mean.
 */
export async function explainLayout(
  table: Table,
  layout: ForecastLayout,
  { exceedance, crossing, observed }: ForecastSettings,
): Promise<Explanation<ForecastSettings & { readonly ignore?: readonly string[] }>> {
  const { labels, model, annotations } = layout;
  const { levels = [], ...shape } = await shapeSettings(table, layout);
  const namesFor = (columns: readonly number[]): string[] => columns.map((column) => table.nameFor(column));
  const used = new Set([...columnsOf(layout), ...labels]);
  const ignored = [...(table.settings.ignore ?? []), ...namesFor(table.columns.filter((column) => !used.has(column)))];
  const isKey = (column: number): boolean => column !== model && !annotations.some((note) => note.column === column);
  return {
    roles: forecastRoles(table, layout),
    settings: {
      ignore: ignored.length > 0 ? ignored : undefined,
      ...shape,
      quantiles: levels.length > 0 ? levels.map((item) => levelItem(item, exceedance)) : undefined,
      exceedance: exceedance || undefined,
      crossing,
      model: model === undefined ? "" : table.nameFor(model),
      keys: namesFor(labels.filter(isKey)),
      observed,
    },
  };
}
