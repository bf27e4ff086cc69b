import { type Labels, type ReadForecastsOptions, readForecasts } from "../index";

/** What a test looks at. `at` is the values by level, as in "0.1:3 0.9:8", with " | " between forecasts. */
interface Read {
  readonly forecasts: { labels: Labels; at: string }[];
  readonly at: string;
  readonly labels: string[];
  readonly warnings: string[];
}

/** Reads a table whose lines are set off by " / ". */
export async function read(text: string, options: ReadForecastsOptions = {}): Promise<Read> {
  const warnings: string[] = [];
  const all = await readForecasts(text.replaceAll(" / ", "\n"), {
    ...options,
    onWarning: ({ message }) => warnings.push(message),
  });
  const forecasts = all.map(({ labels, probs, values }) => ({
    labels,
    at: probs.map((p, i) => `${p}:${values[i]}`).join(" "),
  }));
  return {
    forecasts,
    at: forecasts.map(({ at }) => at).join(" | "),
    labels: Object.keys(forecasts[0].labels),
    warnings,
  };
}
