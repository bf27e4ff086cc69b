import { cdfAt, type Distribution, invalid, jumpLevel, type Law, massAt, quantileAt, reaches, tailOf } from "@q/base";
import { drawPart } from "@q/base/internal";
import { pointMassLaw } from "../families/point-mass";
import { cdfBefore, firstMet, isOpaque, nextMassWithin } from "../masses";
import { nest, operand, operator } from "../nesting";
import { sidesAt } from "../valley";
import { probabilityBetween } from "./interval";
import { checkRange } from "./truncate";

/** The law that each clamp was made from, since a clamp of a clamp is one of that. */
const unclamped = /* @__PURE__ */ new WeakMap<Law, Law>();

function clampedLaw(given: Law, lo: number, hi: number): Law {
  const law = unclamped.get(given) ?? given;
  const cutBelow = lo > law.support[0];
  const cutAbove = hi < law.support[1];

  function nextMass(x: number, direction: 1 | -1): number {
    let found = nextMassWithin(law, lo, hi, x, direction);
    if (cutBelow && direction * lo >= direction * x) found = firstMet(found, lo, direction);
    if (cutAbove && direction * hi >= direction * x) found = firstMet(found, hi, direction);
    return found;
  }

  const clamped: Law = {
    support: [lo, hi],
    solved: law.solved,
    structure: { kind: "cut", law, logShare: 0 },
    cdf: (x, tail) => cdfAt(law, x, tail),
    between: (a, b, log) => probabilityBetween(law, a < lo ? -Infinity : a, b < hi ? b : Infinity, log),
    sides: law.sides && ((x) => sidesAt(law, x)),
    quantile(p, tail) {
      if (cutBelow && reaches(cdfAt(law, lo, tail), jumpLevel(p, tail), tail)) return lo;
      if (cutAbove && !reaches(cdfBefore(law, hi, tail), jumpLevel(p, tail), tail)) return hi;
      return quantileAt(law, p, tail);
    },
    pdf: law.pdf?.bind(law),
    mass(x, log) {
      if (cutBelow && x === lo) return cdfAt(law, lo, tailOf(false, log));
      return cutAbove && x === hi ? cdfBefore(law, hi, tailOf(true, log)) : massAt(law, x, log);
    },
    nextMass: isOpaque(law) ? undefined : nextMass,
    draw: law.draw && ((random, drawFrom) => Math.min(Math.max(drawPart(law, random, drawFrom), lo), hi)),
  };
  unclamped.set(clamped, law);
  return nest(clamped, [law]);
}

/**
 * The distribution of X with whatever lies beyond `lower` or `upper` moved onto that bound. Either may be infinite.
 * @throws QError if the bounds are out of order.
 * @example
 * clamp(normal(0, 1), 0, Infinity).mass(0); // 0.5
 */
export function clamp(distribution: Distribution, lower: number, upper: number): Distribution {
  const law = operand(distribution);
  checkRange(lower, upper);
  if (lower === Infinity || upper === -Infinity)
    throw invalid("The range", `[${lower}, ${upper}]`, "it must hold a finite number");
  const [lo, hi] = law.support.map((end) => Math.min(Math.max(end, lower), upper));
  return operator("clamp", [distribution, lower, upper], () => {
    if (lo === law.support[0] && hi === law.support[1]) return law;
    return lo === hi ? pointMassLaw(lo) : clampedLaw(law, lo, hi);
  });
}
