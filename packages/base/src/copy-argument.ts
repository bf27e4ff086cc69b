import type { Distribution } from "./contract";
import { recipeOf } from "./recipe";

/** A deep copy of an argument that a constructor has accepted, with each distribution as its recipe. */
export function copyArgument(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const { cdf, support } = value as Distribution;
  if (typeof cdf === "function" && support) return recipeOf(value as Distribution);
  // Lists are not copied by `slice`, which calls the constructor of a subclass.
  if (ArrayBuffer.isView(value)) return new Float64Array(value as Float64Array);
  if ("length" in value) {
    const items = value as ArrayLike<unknown>;
    const list = new Array(items.length);
    for (let i = 0; i < list.length; i++) list[i] = typeof items[i] === "number" ? items[i] : copyArgument(items[i]);
    return list;
  }
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) copy[key] = copyArgument(copy[key]);
  return copy;
}
