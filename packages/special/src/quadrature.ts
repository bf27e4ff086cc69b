const ORDER = 32;

/** Where the integrand, were it Gaussian, has fallen by this power of e, the rest is negligible. */
const DECAY = 50;

let rule: { nodes: number[]; weights: number[] } | undefined;

/** The Gauss–Legendre rule on [0, 1], by Newton's method on the Legendre polynomial. */
function gaussLegendre(): { nodes: number[]; weights: number[] } {
  const nodes: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < ORDER; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (ORDER + 0.5));
    let slope = 0;
    for (let step = 0; step < 6; step++) {
      let [previous, value] = [1, x];
      for (let k = 2; k <= ORDER; k++) [previous, value] = [value, ((2 * k - 1) * x * value - (k - 1) * previous) / k];
      slope = (ORDER * (previous - x * value)) / ((1 - x) * (1 + x));
      x -= value / slope;
    }
    nodes.push((1 - x) / 2);
    weights.push(1 / ((1 - x) * (1 + x) * slope * slope));
  }
  return { nodes, weights };
}

/**
 * The integral of exp(logF(t)) over t ≥ 0, where logF(t) is close to −slope·t − curvature·t²/2. That is the tail
 * of any bell-shaped density with large parameters, where series and continued fractions take √parameter steps.
 * @example
 * integrateTail((t) => -t, 1, 0); // 1
 */
export function integrateTail(logF: (t: number) => number, slope: number, curvature: number): number {
  rule ??= gaussLegendre();
  const length = DECAY / (slope / 2 + Math.hypot(slope, Math.sqrt(2 * DECAY) * Math.sqrt(curvature)) / 2);
  let sum = 0;
  for (let i = ORDER - 1; i >= 0; i--) sum += rule.weights[i] * Math.exp(logF(length * rule.nodes[i]));
  return sum * length;
}
