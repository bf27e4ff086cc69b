import { log1mExp, logAddExp, nextDown, nextUp } from "@q/base";
import { logShortIntegral } from "@q/special";

type LogDensity = (x: number) => number;

/** A part of the range, with the logarithms of its area and of how far off that may be. */
interface Piece {
  readonly a: number;
  readonly b: number;
  readonly area: number;
  readonly doubt: number;
}

const MAX_PIECES = 200;

function pieceOf(logF: LogDensity, a: number, b: number): Piece {
  const middle = a + (b - a) / 2;
  const whole = logShortIntegral(logF, a, b);
  if (!(middle > a && middle < b)) return { a, b, area: whole, doubt: -Infinity };
  const area = logAddExp(logShortIntegral(logF, a, middle), logShortIntegral(logF, middle, b));
  // The rule has no node at the ends, where all of a steep density may lie.
  const edge = Math.max(logF(nextUp(a)), logF(nextDown(b))) + Math.log(b - a);
  if (edge > area + 3) return { a, b, area, doubt: edge };
  return { a, b, area, doubt: area === whole ? -Infinity : Math.max(area, whole) + log1mExp(-Math.abs(area - whole)) };
}

/** The logarithm of the area under exp(logF) from `a` to `b`, halving the range where the density changes much. */
export function logIntegral(logF: LogDensity, a: number, b: number): number {
  const heights = [nextUp(a), a + (b - a) / 2, nextDown(b)].map(logF);
  if (!(Math.max(...heights) - Math.min(...heights) > 0.01)) return logShortIntegral(logF, a, b);
  const pieces = [pieceOf(logF, a, b)];
  for (;;) {
    const area = pieces.reduce((sum, piece) => logAddExp(sum, piece.area), -Infinity);
    const worst = pieces.reduce((most, piece) => (piece.doubt > most.doubt ? piece : most));
    // A logarithm far from 0 carries more rounding, which no halving removes.
    const enough = area > -Infinity ? area + Math.log(1e-13 + 1e-15 * Math.abs(area)) : area;
    if (!(worst.doubt > enough) || pieces.length === MAX_PIECES) return area;
    const middle = worst.a + (worst.b - worst.a) / 2;
    pieces.splice(pieces.indexOf(worst), 1, pieceOf(logF, worst.a, middle), pieceOf(logF, middle, worst.b));
  }
}
