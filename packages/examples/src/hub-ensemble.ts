// A hub's folder becomes an ensemble and a leaderboard, as with `q pool --ensemble median` and `q score`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { poolForecasts, scoreForecasts } from "@q/hub";

const hub = process.argv[2] ?? fileURLToPath(new URL("../data/hub", import.meta.url));
const paths = readdirSync(hub, { recursive: true, encoding: "utf8" }).filter((path) => /\.(csv|parquet)$/.test(path));
const sources = paths.map((path) => ({ path, data: readFileSync(join(hub, path)) }));

for (const { labels, distribution } of await poolForecasts(sources, { ensemble: "median" }))
  console.log(`${Object.values(labels).join(" ")}: ${distribution.quantile([0.05, 0.5, 0.95]).join(", ")}`);
for (const { model_id, wis } of await scoreForecasts(sources)) console.log(`WIS of ${model_id}: ${wis}`);
