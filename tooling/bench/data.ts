import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { lognormal, normal, uniform } from "@q/core";
import { HUB_LEVELS } from "@q/hub/internal";

export const FIVE_LEVELS: readonly number[] = [0.05, 0.25, 0.5, 0.75, 0.95];

export const normals = (n: number): Float64Array => normal(0, 1).sample(n, { seed: 1 });
export const weightsFor = (n: number): Float64Array => uniform(0.5, 2).sample(n, { seed: 2 });

/** n levels evenly spread strictly between 0 and 1. */
export const evenLevels = (n: number): Float64Array => Float64Array.from({ length: n }, (_, i) => (i + 1) / (n + 1));

/** Writes columns of doubles one after the other, for a peer to read bit for bit. */
export function shareColumns(folder: string, ...columns: Float64Array[]): string {
  const path = join(folder, "columns.bin");
  writeFileSync(path, Buffer.concat(columns.map((column) => Buffer.from(column.buffer))));
  return path;
}

function writeLines(path: string, header: string, n: number, line: (i: number) => string): string {
  const fd = openSync(path, "w");
  writeSync(fd, `${header}\n`);
  for (let from = 0; from < n; from += 50_000) {
    writeSync(fd, Array.from({ length: Math.min(50_000, n - from) }, (_, i) => `${line(from + i)}\n`).join(""));
  }
  closeSync(fd);
  return path;
}

/** Values and weights with 15 digits, as R and spreadsheets write them. */
export function sampleFile(folder: string, n: number): string {
  const [x, w] = [normals(n), weightsFor(n)];
  return writeLines(
    join(folder, `sample-${n}.csv`),
    "x,w",
    n,
    (i) => `${x[i].toPrecision(15)},${w[i].toPrecision(15)}`,
  );
}

/** Wide forecasts of nine deciles. */
export function wideFile(folder: string, n: number): string {
  const z = normal(0, 1).quantile(evenLevels(9));
  const centres = normals(n);
  const header = `site,hour,${[...z.keys()].map((k) => `q${10 * (k + 1)}`)}`;
  return writeLines(
    join(folder, `wide-${n}.csv`),
    header,
    n,
    (i) => `s${i % 500},${i},${Array.from(z, (step) => (50 + 9 * centres[i] + 4 * step).toFixed(3))}`,
  );
}

const END_DATES = ["2026-01-10", "2026-01-17", "2026-01-24", "2026-01-31", "2026-02-07"];

/** A week of a forecast hub: 39 models × 53 locations × 5 horizons × 23 levels, in long files. */
export function hubFiles(folder: string): string[] {
  const forecasts = 53 * 5;
  return Array.from({ length: 39 }, (_, model) => {
    const noise = normal(0, 0.25).sample(2 * forecasts, { seed: 100 + model });
    const values = Array.from({ length: forecasts }, (_, k) =>
      lognormal(3 + (k % 53) / 12 + noise[k], 0.3 * Math.exp(noise[forecasts + k])).quantile(HUB_LEVELS),
    );
    const header = "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value";
    return writeLines(
      join(folder, `2026-01-10-team${String(model).padStart(2, "0")}-model.csv`),
      header,
      forecasts * 23,
      (i) => {
        const k = Math.floor(i / 23);
        const horizon = Math.floor(k / 53);
        return `2026-01-10,wk inc flu hosp,${horizon},${END_DATES[horizon]},${String(k % 53).padStart(2, "0")},quantile,${HUB_LEVELS[i % 23]},${values[k][i % 23]}`;
      },
    );
  });
}
