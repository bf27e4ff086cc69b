import { clamp } from "@q/core";
import { type PlotItem, plotDistributions, plotFan } from "@q/plot";
import type { Menu } from "./choose";
import { programOf } from "./code";
import { Fault, type Form } from "./form";
import { readHub } from "./hub";
import { type LeaderboardView, viewOf } from "./leaderboard";
import { type Question, questionOf } from "./question";
import { type Findings, READERS } from "./read";
import { inPageTerms } from "./reader-options";

/** What the page shows of a sound input. */
export interface Answer {
  readonly svg: string;
  /** A fan chart through the forecast, or nothing. */
  readonly fan: string;
  readonly rows: readonly (readonly [level: string, quantile: string])[];
  readonly code: string;
  /** For several files: how their models scored. */
  readonly leaderboard?: LeaderboardView;
}

/** Everything that follows from the controls. */
export interface Result {
  readonly outcome: Answer | Fault;
  readonly warnings: readonly string[];
  readonly menus: Partial<Record<keyof Form, Menu>>;
  /** The menus that choose a forecast or a group, by label. Undefined if reading failed before they were known. */
  readonly choices: ReadonlyMap<string, Menu> | undefined;
}

/** Numbers to six digits, or to as many more as tell them apart. Digits before the point are never rounded away. */
function showNumbers(values: readonly number[]): string[] {
  const round = (value: number, digits: number): number =>
    Math.abs(value) >= 10 ** digits && Math.abs(value) < 2 ** 53
      ? Math.round(value)
      : Number(value.toPrecision(digits));
  const finite = values.filter(Number.isFinite);
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  const shared = most > least ? Math.floor(Math.log10(Math.max(most, -least) / (most - least))) : 0;
  return values.map((value) =>
    Number.isNaN(value) ? "" : String(round(value, Math.min(Math.max(6, shared + 4), 17))),
  );
}

const bounded = (item: PlotItem, { min, max }: Question): PlotItem =>
  min === -Infinity && max === Infinity ? item : { ...item, distribution: clamp(item.distribution, min, max) };

async function answerOf(form: Form, width: number, found: Findings): Promise<Answer> {
  const hub = form.sources && (await readHub(form.sources, form, questionOf(form), found));
  const reading = hub ?? (await READERS[form.kind](form, found));
  const question = questionOf(form);
  const { levels, min, max } = question;
  const item = bounded(reading.item, question);
  const values = Array.from(reading.quantiles?.(levels) ?? item.distribution.quantile(levels), (q) =>
    Math.min(Math.max(q, min), max),
  );
  const marks = levels.map((p, i) => ({ p, q: values[i] }));
  const title = Object.keys(item.labels ?? {}).length > 0 ? "" : reading.title;
  const shared = { width, onWarning: ({ message }: { message: string }) => found.warn(message) };
  const { fan, recipe } = reading;
  return {
    svg: plotDistributions({ ...item, marks }, { title, ...shared }),
    fan: fan
      ? plotFan(
          fan.items.map((other) => bounded(other, question)),
          { along: fan.along, ...shared },
        )
      : "",
    rows: showNumbers(values).map((shown, i) => [String(levels[i]), shown]),
    code: typeof recipe === "string" ? recipe : programOf(recipe, question),
    leaderboard: hub && viewOf(hub.leaderboard, shared),
  };
}

/** Works out the page from its controls, with plots of the given width. It touches no DOM. */
export async function resultOf(form: Form, width: number): Promise<Result> {
  // Pooling and scoring read the same files, and so have some of the same warnings.
  const warnings = new Set<string>();
  const menus: Result["menus"] = {};
  let choices: Result["choices"];
  const found: Findings = {
    warn: (message) => warnings.add(inPageTerms(message)),
    offer(control, menu) {
      menus[control] = menu;
    },
    offerChoices(offered) {
      choices = offered;
    },
  };
  const outcome = await answerOf(form, width, found).catch((error) =>
    error instanceof Fault ? error : new Fault("text", error),
  );
  return { outcome, warnings: [...warnings], menus, choices };
}
