const view = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * The smallest double above `x`.
 * @example
 * nextUp(1); // 1.0000000000000002
 */
export function nextUp(x: number): number {
  const size = Math.abs(x);
  // A step of just over half a unit in the last place rounds to the neighbour.
  if (size > 1e-290 && size < Infinity) return x + size * 1.1102230246251568e-16;
  if (x === 0) return Number.MIN_VALUE;
  if (!(x < Infinity)) return x;
  view.setFloat64(0, x);
  view.setBigInt64(0, view.getBigInt64(0) + (x > 0 ? 1n : -1n));
  return view.getFloat64(0);
}

/**
 * The largest double below `x`.
 * @example
 * nextDown(1); // 0.9999999999999999
 */
export function nextDown(x: number): number {
  return -nextUp(-x);
}
