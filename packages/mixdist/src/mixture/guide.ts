import { splitInterval } from "@q/root";
import type { Balance } from "./balance";

/** The log odds of a mixture's cdf at a point, and their derivative. */
interface Mark {
  readonly x: number;
  readonly logOdds: number;
  readonly slope: number;
}

/** A stretch between two marks, with its halves once they have been needed. */
export interface Cell {
  readonly lo: Mark;
  readonly hi: Mark;
  /** Whether it is narrow enough to guess in. */
  readonly final: boolean;
  readonly depth: number;
  left: Cell | undefined;
  right: Cell | undefined;
}

/**
 * A bisection of the body of a mixture that remembers its steps, so that later quantiles start next to their answer.
 * The cell of a level does not depend on what was asked before, and so neither does its quantile.
 */
export class Guide {
  readonly root: Cell;
  private readonly balance: Balance;
  private readonly width: number;
  private readonly maxDepth: number;

  /** Cells are halved until their log odds differ by at most `width`, or `maxDepth` times. */
  constructor(balance: Balance, lo: number, hi: number, width: number, maxDepth: number) {
    this.balance = balance;
    this.width = width;
    this.maxDepth = maxDepth;
    this.root = this.cell(this.mark(lo), this.mark(hi), 0);
  }

  private mark(x: number): Mark {
    const logOdds = this.balance.logOddsAt(x);
    return { x, logOdds, slope: this.balance.slope };
  }

  private cell(lo: Mark, hi: Mark, depth: number): Cell {
    const final = !(hi.logOdds - lo.logOdds > this.width) || depth >= this.maxDepth;
    return { lo, hi, final, depth, left: undefined, right: undefined };
  }

  /** The narrow cell that holds a level within the root. */
  find(logOdds: number): Cell {
    let cell = this.root;
    while (!cell.final) {
      if (cell.left === undefined) {
        const middle = this.mark(splitInterval(cell.lo.x, cell.hi.x, 0));
        cell.left = this.cell(cell.lo, middle, cell.depth + 1);
        cell.right = this.cell(middle, cell.hi, cell.depth + 1);
      }
      cell = logOdds <= cell.left.hi.logOdds ? cell.left : (cell.right as Cell);
    }
    return cell;
  }
}

/** Where in a cell the log odds take a value, by cubic interpolation of their inverse; NaN if the marks cannot say. */
export function guessIn({ lo, hi }: Cell, logOdds: number): number {
  const rise = hi.logOdds - lo.logOdds;
  const run = hi.x - lo.x;
  const t = (logOdds - lo.logOdds) / rise;
  const bend = (1 - t) * (rise / lo.slope - run) - t * (rise / hi.slope - run);
  return lo.x + t * (run + (1 - t) * (Math.abs(bend) < run ? bend : 0));
}
