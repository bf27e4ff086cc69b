import type { Distribution } from "./contract";
import { QError } from "./error";
import { entriesOf, FUNCTION, givenArgs, isRecipe, type Recipe, recipeOf } from "./recipe";

/** A distribution as plain data, which `fromJSON` opens in this and in every later release. */
export interface DistributionJSON {
  /** The version of the format. */
  q: 1;
  /** The name of the constructor, or `"function"` for a distribution that is not data. */
  kind: string;
  /** What it was given. Numbers that JSON lacks are the strings `"Infinity"`, `"-Infinity"`, `"NaN"` and `"-0"`. */
  args: unknown[];
  /** The lowest and the highest value, null if infinite. It is there to be read, and `fromJSON` ignores it. */
  support: [number | null, number | null];
  /** On a distribution that comes again later, where it is `{ kind: "same", args: [id] }`. */
  id?: number;
}

/** The kind that refers back to a distribution. A mixture merges repeats of one object, and not equal objects. */
export const SAME = "same";

/** The most distributions inside one another. In Node, 1,000 fill the stack of `structuredClone`, and so of a message. */
export const MAX_STORED_DEPTH = 500;

const storedEnd = (end: number): number | null => (Number.isFinite(end) ? end + 0 : null);

/** The stored form of an object that is known to keep the contract. */
export function storedForm(distribution: Distribution): DistributionJSON {
  const written = new Map<Recipe, DistributionJSON>();
  let ids = 0;

  /** Whether an argument is all data, but for the distributions in it. */
  function isData(value: unknown): boolean {
    if (typeof value !== "object") return typeof value !== "function";
    if (value === null || ArrayBuffer.isView(value) || isRecipe(value)) return true;
    return (Array.isArray(value) ? value : Object.values(value)).every(isData);
  }

  function write(value: unknown, depth: number): unknown {
    if (typeof value === "number") return Object.is(value, -0) ? "-0" : Number.isFinite(value) ? value : `${value}`;
    if (typeof value !== "object" || value === null) return value ?? null;
    if ("length" in value) return Array.from(value as unknown[], (item) => write(item, depth));
    if (isRecipe(value)) return writeRecipe(value, depth + 1);
    return Object.fromEntries(entriesOf(value).map(([key, item]) => [key, write(item, depth)]));
  }

  function writeRecipe(recipe: Recipe, depth: number): DistributionJSON {
    if (depth > MAX_STORED_DEPTH) {
      const message = `Only ${MAX_STORED_DEPTH} distributions inside one another can be stored; combine neighbouring steps.`;
      throw new QError("TOO_DEEP", message);
    }
    const stored = (kind: string, args: unknown): DistributionJSON => ({
      q: 1,
      kind,
      args: args as unknown[],
      support: [storedEnd(recipe.support[0]), storedEnd(recipe.support[1])],
    });
    const earlier = written.get(recipe);
    if (earlier) {
      earlier.id ??= ++ids;
      return stored(SAME, [earlier.id]);
    }
    if (!isData(recipe.args)) return stored(FUNCTION, [recipe.kind]);
    const first = stored(recipe.kind, write(givenArgs(recipe), depth));
    written.set(recipe, first);
    return first;
  }

  return writeRecipe(recipeOf(distribution), 1);
}
