import type { Distribution } from "@q/core";
import type { Question } from "./question";

/** The parts of a program that repeats what the page shows. */
export interface Recipe {
  /** Arrays by the names that the expressions below use. */
  readonly data: Readonly<Record<string, ArrayLike<number>>>;
  /** The expression for the distribution, unless `quantiles` does without one. */
  readonly make?: string;
  /** The expression for the quantiles at `levels`, where those are not the distribution's own. */
  readonly quantiles?: string;
}

/** The functions of formulas that JavaScript lacks. */
const HELPERS: Readonly<Record<string, string>> = {
  pnorm: "(x) => normal(0, 1).cdf(x)",
  erfc: "(x) => 2 * normal(0, 1).cdf(-Math.SQRT2 * x)",
  erf: "(x) => 1 - 2 * normal(0, 1).cdf(-Math.SQRT2 * x)",
  ifelse: "(test, yes, no) => (test ? yes : no)",
};

/** A value as JavaScript. Undefined properties are left out. */
export function literal(value: unknown): string {
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : String(value);
  if ("length" in value) return `[${Array.from(value as ArrayLike<unknown>, literal).join(", ")}]`;
  return `{ ${Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key)}: ${literal(item)}`)
    .join(", ")} }`;
}

/** The recipe of a distribution that no plain call of a constructor makes. */
export const storedRecipe = (distribution: Distribution): Recipe => ({
  data: {},
  make: `fromJSON(${JSON.stringify(distribution)})`,
});

/** The expression for quantiles that are unknown above some value; undefined if all are known. */
export const knownQuantilesCode = (knownTo: number | undefined): string | undefined =>
  knownTo === undefined ? undefined : `distribution.quantile(levels).map((q) => (q > ${knownTo} ? NaN : q))`;

/** A module that prints the quantiles of a recipe. */
export function programOf({ data, make, quantiles }: Recipe, { levels, min, max }: Question): string {
  const bounded = min > -Infinity || max < Infinity;
  const result = quantiles
    ? `${quantiles}${bounded ? `.map((q) => Math.min(Math.max(q, ${min}), ${max}))` : ""}`
    : "distribution.quantile(levels)";
  const constants = [
    ...Object.entries(HELPERS).filter(([name]) => make?.includes(`${name}(`)),
    ...Object.entries({ ...data, levels }).map(([name, array]) => [name, literal(array)]),
    ...(make ? [["distribution", bounded ? `clamp(${make}, ${min}, ${max})` : make]] : []),
  ];
  const body = `${constants.map(([name, value]) => `const ${name} = ${value};\n`).join("")}console.log(${result});\n`;
  const called = new Set(body.match(/(?<![.\w])\w+(?=\()/g));
  const imports = [...called].filter((name) => !(name in HELPERS)).sort();
  return `import { ${imports.join(", ")} } from "@q/core";\n\n${body}`;
}
