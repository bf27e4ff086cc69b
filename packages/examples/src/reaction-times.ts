// Reaction-time quantiles by condition from a model's predicted densities, averaged over participants.
import { pdfToQuantiles } from "@q/core";

/** The density of the time at which a diffusion with this drift first reaches 1 (the Wald distribution). */
function wald(t: number, drift: number): number {
  return t > 0 ? Math.exp(-((1 - drift * t) ** 2) / (2 * t)) / Math.sqrt(2 * Math.PI * t ** 3) : 0;
}

const times = Array.from({ length: 4001 }, (_, i) => i / 500);
const rows = Object.entries({ easy: 4, hard: 2 }).flatMap(([condition, drift]) =>
  [0.25, 0.35].flatMap((delay, participant) =>
    times.map((rt) => ({ condition, participant, rt, dens: wald(rt - delay, drift) })),
  ),
);

const quantiles = pdfToQuantiles(rows, { p: [0.1, 0.5, 0.9], aggOver: "participant", method: "exact" });
for (const condition of ["easy", "hard"]) {
  const own = quantiles.filter((row) => row.condition === condition);
  console.log(`${condition}: ${own.map(({ q }) => `${q.toFixed(3)} s`).join(", ")}`);
}
