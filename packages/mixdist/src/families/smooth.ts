import type { Law, Tail } from "@q/base";
import { solveSmooth } from "../solve-smooth";

/** A continuous family with a smooth, positive density. */
interface SmoothFamily extends Pick<Law, "support" | "structure" | "logLaw"> {
  readonly cdf: (x: number, tail: Tail) => number;
  readonly logPdf: (x: number) => number;
}

/** The same, with its quantile in closed form. */
interface ClosedFamily extends SmoothFamily {
  readonly quantile: (p: number, tail: Tail) => number;
}

/** The same, with a quantile that is solved for. */
interface SolvedFamily extends SmoothFamily {
  /** The quantile by a fast method, or NaN where that fails. */
  readonly quick: (p: number, tail: Tail) => number;
  /** Where the search starts then. */
  readonly rough: (p: number, tail: Tail) => number;
}

/** The law of a family, given its quantile function. */
export function smoothLaw(family: SmoothFamily, quantile: Law["quantile"], solved: boolean): Law {
  const { support, structure, logLaw, cdf, logPdf } = family;
  const pdf = (x: number, log: boolean): number => (log ? logPdf(x) : Math.exp(logPdf(x)));
  return { support, structure, logLaw, regular: true, solved, cdf, quantile, pdf };
}

/** The law of a family whose quantile has a closed form. */
export function closedFamily(family: ClosedFamily): Law {
  return smoothLaw(family, family.quantile, false);
}

/** The law of a family whose quantile is solved for. */
export function solvedLaw(family: SolvedFamily): Law {
  function quantile(p: number, tail: Tail): number {
    const x = family.quick(p, tail);
    return Number.isNaN(x) ? solveSmooth(law, p, tail, family.rough(p, tail)) : x;
  }
  const law = smoothLaw(family, quantile, true);
  return law;
}

/** The log density at an end of the support, where it behaves like e^logFactor times the distance to `power`. */
export function logPdfAtEnd(power: number, logFactor: number): number {
  return power === 0 ? logFactor : -power * Infinity;
}
