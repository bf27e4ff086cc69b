// Measures the worst error of every family and operator against mpmath. Arguments name the ones to measure.
import { join } from "node:path";
import * as q from "@q/core";
import { markdownTable, pythonWith, ROOT, run } from "../programs";
import { type Level, levels, type Spec, specsByName } from "./cases";

const DISTRIBUTIONS = 100;
const TARGET = 1e-12;
const MAKERS = q as unknown as Record<string, (...args: unknown[]) => q.Distribution>;
const SINH = { forward: Math.sinh, inverse: Math.asinh, derivative: Math.cosh };

function build(node: Spec["args"][number]): unknown {
  if (typeof node === "number") return node;
  if (!("fn" in node)) return node.map(build);
  return MAKERS[node.fn](...node.args.map(build), ...(node.fn === "transform" ? [SINH] : []));
}

function show(node: Spec["args"][number]): string {
  if (typeof node === "number") return String(node);
  return "fn" in node ? `${node.fn}(${node.args.map(show).join(", ")})` : `[${node.map(show).join(", ")}]`;
}

/** Whether the quantile of X, from which that of log X or Xᵏ is computed, has left the range of doubles. */
function isOutOfRange({ fn, args }: Spec, { p, lowerTail, logP }: Level): boolean {
  if (fn !== "logOf" && fn !== "powerOf") return false;
  const falling = (args[1] as number) < 0;
  const inner = (build(args[0]) as q.Distribution).quantile(p, { lowerTail: lowerTail !== falling, logP });
  return !(Math.abs(inner) > 1e-305 && Math.abs(inner) < Infinity);
}

function measure(python: string, specs: readonly Spec[]): number[] {
  const cases = specs.map((spec) => {
    const { quantile, cdf } = build(spec) as q.Distribution;
    const points = levels()
      .filter((level) => !isOutOfRange(spec, level))
      .map(({ p, ...tail }) => {
        const x = quantile(p, tail);
        // As text, because JSON has no infinities.
        const logTails = [true, false].map((lowerTail) => String(cdf(x, { lowerTail, logP: true })));
        return { p, ...tail, x: String(x), logTails };
      });
    return { spec, points };
  });
  const judged = run(python, [join(ROOT, "tooling/accuracy/judge.py")], { input: JSON.stringify(cases) });
  const worst = [0, 0];
  for (const [i, points] of (JSON.parse(judged) as number[][][]).entries()) {
    for (const [k, errors] of points.entries()) {
      for (const kind of [0, 1]) worst[kind] = Math.max(worst[kind], errors[kind]);
      if (Math.max(...errors) <= TARGET) continue;
      console.error(`Errors of ${errors.join(" and ")} in ${show(specs[i])} at ${JSON.stringify(cases[i].points[k])}`);
      process.exitCode = 1;
    }
  }
  return worst;
}

const python = pythonWith("mpmath");
if (!python) throw new Error("This needs Python with mpmath (Debian: python3-mpmath).");
const wanted = process.argv.slice(2);
const rows = specsByName(DISTRIBUTIONS)
  .filter(([name]) => wanted.length === 0 || wanted.includes(name))
  .map(([name, specs]) => [
    `\`${name}\``,
    ...measure(python, specs).map((error) => (error ? error.toExponential(1) : "0")),
  ]);
console.log(markdownTable(["Distribution", "`quantile`", "`cdf`"], rows));
