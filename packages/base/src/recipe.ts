import type { Distribution } from "./contract";
import type { Law } from "./law";

/**
 * The call that made a distribution. In `args`, which nothing may change, a distribution stands as its own recipe. A
 * recipe holds no law, so that a long row of operators does not keep the laws that it has simplified away.
 */
export interface Recipe {
  /** The version of the stored format. It also tells a recipe from other arguments, in any build of q. */
  readonly q: 1;
  readonly kind: string;
  readonly args: readonly unknown[];
  readonly support: readonly [number, number];
}

/** The kind of whatever is not data. */
export const FUNCTION = "function";

/** A registered symbol, so that the ESM and CommonJS builds recognise each other's distributions. */
export const TAG: unique symbol = /* @__PURE__ */ Symbol.for("@q/base.law");

/** What a distribution is made of. An earlier release of q, loaded beside this one, gives no recipe. */
interface Tag {
  readonly law: Law;
  readonly recipe?: Recipe;
  readonly owner: Distribution;
}

/** The tag hangs on the `cdf` method with its owner, so that an altered copy does not pass for the original. */
export type Tagged = { [TAG]?: Tag };

/** The tag of a distribution that q has made; undefined for any other value. */
export function tagOf(distribution: Distribution): Tag | undefined {
  const tag = (distribution?.cdf as Tagged | undefined)?.[TAG];
  return tag?.owner === distribution ? tag : undefined;
}

/** The last is on the prototype, so a proxy has it and a copy `{ ...d }` does not. */
const METHODS = ["quantile", "cdf", "pdf", "mass", "sample", "toString"] as const;

/** The recipe of any object that keeps the `Distribution` contract. A proxy has the original's. */
export function recipeOf(distribution: Distribution): Recipe {
  const { recipe, owner } = (distribution.cdf as Tagged)[TAG] ?? {};
  const [lo, hi] = [distribution.support[0], distribution.support[1]];
  const isOriginal =
    recipe &&
    (owner === distribution ||
      (METHODS.every((key) => distribution[key] === owner?.[key]) &&
        lo === recipe.support[0] &&
        hi === recipe.support[1]));
  return isOriginal ? recipe : { q: 1, kind: FUNCTION, args: [], support: [lo, hi] };
}

/** Whether an argument of a recipe stands for a distribution. */
export function isRecipe(value: object): value is Recipe {
  return (value as Recipe).q === 1 && Array.isArray((value as Recipe).args);
}

/** The entries of an object that are set. */
export const entriesOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, item]) => item !== undefined);

/** A recipe's arguments, without those at the end that say nothing: undefined, and options of which none is set. */
export function givenArgs({ args }: Recipe): unknown[] {
  const isGiven = (arg: unknown): boolean =>
    typeof arg === "object" && arg !== null && !("length" in arg) ? entriesOf(arg).length > 0 : arg !== undefined;
  return args.slice(0, args.map(isGiven).lastIndexOf(true) + 1);
}
