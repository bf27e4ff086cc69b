import type { Distribution } from "./contract";
import { recipeOf } from "./recipe";

/** A deep copy of an argument that a constructor has accepted, with each distribution as its recipe. */
export function copyArgument(value: unknown): unknown {
  if (typeof (value as Distribution | undefined)?.cdf === "function") return recipeOf(value as Distribution);
  if (typeof value !== "object" || value === null) return value;
  // A Buffer's own slice is a view.
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value);
  if ("length" in value) {
    const list = Array.prototype.slice.call(value);
    // A list holds one sort of item, so a million numbers need not be looked at.
    return list[0] && typeof list[0] !== "number" ? list.map(copyArgument) : list;
  }
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) copy[key] = copyArgument(copy[key]);
  return copy;
}
