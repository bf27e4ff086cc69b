import { copyArgument } from "@q/base/internal";
import type { TailModel, Tails } from "@q/tails";

type KeysOf<Union> = Union extends unknown ? keyof Union : never;

/** The settings of all models. The compiler holds `copyModel` to them, so a new one cannot be lost in storing. */
type Settings = Record<KeysOf<TailModel>, unknown>;

function copyModel(model: TailModel | undefined): Settings | undefined {
  if (!model) return undefined;
  const given = model as Settings;
  return {
    method: given.method,
    L: given.L,
    U: given.U,
    thicknessPL: given.thicknessPL,
    thicknessPR: given.thicknessPR,
    thickParamFunc: given.thickParamFunc,
    nTailPoints: given.nTailPoints,
    scaleL: given.scaleL,
    shapeL: given.shapeL,
    scaleR: given.scaleR,
    shapeR: given.shapeR,
    tailQs: given.tailQs && copyArgument(given.tailQs),
  };
}

/**
 * A copy of checked tails, for a recipe. Reading the settings by name also finds those that a class computes, and a
 * walk over their keys would slow the building of a forecast by a tenth.
 */
export function copyTails(tails: Tails | undefined): object | undefined {
  if (tails && ("left" in tails || "right" in tails))
    return { left: copyModel(tails.left), right: copyModel(tails.right) };
  return copyModel(tails as TailModel | undefined);
}
