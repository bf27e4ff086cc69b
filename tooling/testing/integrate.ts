/** The integral of `f` over [a, b] by adaptive Simpson steps, good to about `tolerance` even across jumps of `f`. */
export function integrate(f: (x: number) => number, a: number, b: number, tolerance: number): number {
  function refine(lo: number, hi: number, fLo: number, fMid: number, fHi: number, depth: number): number {
    const mid = (lo + hi) / 2;
    const fLeft = f((lo + mid) / 2);
    const fRight = f((mid + hi) / 2);
    const coarse = ((hi - lo) * (fLo + 4 * fMid + fHi)) / 6;
    const fine = ((hi - lo) * (fLo + 4 * fLeft + 2 * fMid + 4 * fRight + fHi)) / 12;
    if (depth > 60 || (depth > 4 && !(Math.abs(fine - coarse) > tolerance))) return fine;
    return refine(lo, mid, fLo, fLeft, fMid, depth + 1) + refine(mid, hi, fMid, fRight, fHi, depth + 1);
  }
  return refine(a, b, f(a), f((a + b) / 2), f(b), 0);
}
