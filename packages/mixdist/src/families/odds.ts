import { convertTail, isAboveMedian, LOG_LOWER, LOG_UPPER, type Tail } from "@q/base";
import { betaCdf, logBeta, logBetaKernel, normalQuantile } from "@q/special";

/** Odds beyond this and its inverse are about to leave the range of doubles, and their logarithm is used. */
const EXTREME = 1e290;

/** The odds B / (1 − B) of a beta variable, of which Student's t and Fisher's F are scalings. */
export class BetaOdds {
  private readonly a: number;
  private readonly b: number;
  private readonly logB: number;

  constructor(a: number, b: number) {
    this.a = a;
    this.b = b;
    this.logB = logBeta(a, b);
  }

  cdf(odds: number, logOdds: number, tail: Tail): number {
    const { a, b } = this;
    if (odds < 1 / EXTREME) return convertTail(this.logKernel(odds, logOdds) - Math.log(a), LOG_LOWER, tail);
    if (odds > EXTREME) return convertTail(this.logKernel(odds, logOdds) - Math.log(b), LOG_UPPER, tail);
    return betaCdf(odds / (1 + odds), a, b, tail, 1 / (1 + odds));
  }

  /** The log density of the log odds. */
  logKernel(odds: number, logOdds: number): number {
    const { a, b } = this;
    if (odds < 1 / EXTREME || odds > EXTREME) return (odds < 1 ? a : -b) * logOdds - this.logB;
    return logBetaKernel(odds / (1 + odds), 1 / (1 + odds), a, b);
  }

  /** Roughly the quantile of the log odds: by the power law of the far tail where that holds, else as if normal. */
  guessLogOdds(p: number, tail: Tail): number {
    const upper = isAboveMedian(p, tail);
    const [a, b] = upper ? [this.b, this.a] : [this.a, this.b];
    const logP = convertTail(p, tail, upper ? LOG_UPPER : LOG_LOWER);
    const powerLaw = (logP + Math.log(a) + this.logB) / a;
    const z = normalQuantile(logP, LOG_LOWER);
    // The cube roots of the two gamma variables behind the odds are nearly normal.
    const spread = z / Math.sqrt(1 / a + 1 / b);
    const ratio = (1 + spread / (3 * a)) / (1 - spread / (3 * b));
    const central = Math.log(a / b) + 3 * Math.log(Math.max(ratio, 0));
    const farOut = powerLaw + Math.log((a + b) / (a + 1)) < -1;
    return (upper ? -1 : 1) * (farOut ? powerLaw : Math.max(powerLaw, central));
  }
}
