import { inspect } from "node:util";
import { expect } from "vitest";

const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?…?/g;

/** Asserts that text reads as the docs show it. Numbers agree to 13 digits, or up to where a "…" cuts them. */
export function expectShown(actual: string, shown: string): void {
  const wanted = shown.match(NUMBER) ?? [];
  let next = 0;
  const restated = actual.replace(NUMBER, (number) => {
    const other = wanted[next++] ?? "";
    const agrees = other.endsWith("…")
      ? number.startsWith(other.slice(0, -1))
      : Math.abs(Number(number) - Number(other)) <= 1e-13 * Math.abs(Number(other));
    return agrees ? other : number;
  });
  expect(restated).toBe(shown);
}

const compact = (text: string): string => text.replace(/Array\(\d+\)/g, "Array").replace(/[\s"']/g, "");

function check(evaluate: () => unknown, shown: string): void {
  if (shown.startsWith("throws: ")) expect(evaluate).toThrow(shown.slice("throws: ".length));
  else expectShown(compact(inspect(evaluate(), { depth: 5 })), compact(shown));
}

/**
 * Runs JavaScript from the docs, with `scope` as its globals. A line `expression; // result` is asserted, as is
 * `expression; // throws: message`.
 */
export async function runShown(code: string, scope: Readonly<Record<string, unknown>> = {}): Promise<void> {
  const body = code
    .replace(/^import (?:\* as )?(.+) from (".+");$/gm, "const $1 = await load($2);")
    .replace(/^(.+); \/\/ (.+)$/gm, (_, call, shown) => `check(() => ${call}, ${JSON.stringify(shown)});`);
  const globals = { ...scope, check, load: (specifier: string) => import(specifier) };
  await new Function(...Object.keys(globals), `return (async () => {\n${body}\n})();`)(...Object.values(globals));
}
