import {
  cdfAt,
  checkFinite,
  checkNumbers,
  checkPositive,
  convertTail,
  invalid,
  LOG_UPPER,
  pdfAt,
  quantileAt,
  tailOf,
  UPPER,
} from "@q/base";
import { gpdLaw } from "@q/special/elementary";
import { knots, type Settings, type Side } from "./side";
import type { TailCurve, TailFit } from "./types";

function checkDistances(name: string, tailQs: unknown): number[] {
  const distances = Array.from(checkNumbers(name, tailQs), (t, i) => checkPositive(`${name}[${i}]`, t));
  if (distances.length === 0) throw invalid(`${name}.length`, 0, "give at least one distance");
  return [...new Set(distances)].sort((a, b) => b - a);
}

/** The tail whose excess over the edge is generalised Pareto. */
export function gpdCurve({ upper, edge, share }: Side, scale: number, shape: number): TailCurve {
  const sign = upper ? 1 : -1;
  const law = gpdLaw(sign * edge, scale, shape);
  const outer = tailOf(upper, true);
  const logShare = Math.log(share);
  const end = sign * law.support[1] + 0;
  return {
    end,
    gpd: { upper, edge, end, scale, shape },
    cdf: (x, tail) => convertTail(logShare + cdfAt(law, sign * x, LOG_UPPER), outer, tail),
    quantile: (p, tail) => sign * quantileAt(law, Math.min(convertTail(p, tail, outer) - logShare, 0), LOG_UPPER),
    pdf: (x, log) => (log ? logShare + pdfAt(law, sign * x, true) : share * pdfAt(law, sign * x, false)),
  };
}

/** `gpd`: the excess over the outermost quantile is generalised Pareto. */
export function gpd(side: Side, settings: Settings): TailFit {
  const { path, upper } = side;
  const scale = checkPositive(path + (upper ? ".scaleR" : ".scaleL"), upper ? settings.scaleR : settings.scaleL);
  const shape = checkFinite(path + (upper ? ".shapeR" : ".shapeL"), upper ? settings.shapeR : settings.shapeL);
  if (settings.tailQs === undefined) return { probs: [], values: [], curve: gpdCurve(side, scale, shape) };
  const distances = checkDistances(`${path}.tailQs`, settings.tailQs);
  const excess = gpdLaw(0, scale, shape);
  const values = distances.map((t) => (upper ? side.edge + t : side.edge - t));
  return knots(
    side,
    values,
    distances.map((t, i) => (i === 0 ? 0 : side.share * cdfAt(excess, t, UPPER))),
  );
}
