import type { Law } from "@q/base";
import type { Structure } from "@q/base/internal";
import { type Lattice, LatticeQuantiles } from "./lattice-quantile";

/** The law of a family on whole numbers. */
export function latticeFamily(structure: Structure, lattice: Lattice): Law {
  const lo = lattice.support[0];
  const hi = lattice.support[1];
  const quantiles = new LatticeQuantiles(lattice);
  return {
    support: lattice.support,
    structure,
    cdf: (x, tail) => lattice.cdf(Math.floor(x), tail),
    quantile: (p, tail) => quantiles.one(p, tail),
    quantiles: (p, tail) => quantiles.many(p, tail),
    mass(x, log) {
      const logMass = Number.isInteger(x) ? Math.min(lattice.logMass(x), 0) : -Infinity;
      return log ? logMass : Math.exp(logMass);
    },
    nextMass(x, direction) {
      // Coming down from Infinity there are masses at once; NaN would say that a mirrored family has none.
      const k = direction > 0 ? Math.max(Math.ceil(x), lo) : Math.min(Math.floor(x), hi, Number.MAX_VALUE);
      return k >= lo && k <= hi && k < Infinity ? k + 0 : Number.NaN;
    },
  };
}
