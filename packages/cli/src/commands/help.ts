import type { Command } from "commander";

/** Adds a command, with `notes` below the options in its help. */
export function addCommand(
  program: Command,
  name: string,
  argument: string,
  description: string,
  notes: string,
): Command {
  return program.command(name).argument(argument).description(description).addHelpText("after", `\n${notes}`);
}

/** The start of an example that reads one forecast. */
export const WIDE = "printf 'site,q10,q50,q90\\nA,12,20,35\\n'";

/** The examples at the end of a help text. */
export const examples = (...lines: string[]): string => `Examples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

/** What follows the options in the help of q itself and of the commands that take expressions. Every example runs as it stands. */
export const NOTES: Readonly<Record<string, string>> = {
  q: `Files may be CSV, TSV, columns of text, JSON, JSON Lines, Parquet or xlsx, and
gzipped; - is standard input. Exit status: 0 done, 1 bad data, 2 bad usage.

${examples(`${WIDE} | q forecast - --probs 99%`, 'q dist "mixdist([normal(0, 1), normal(4, 2)], [3, 1])"')}`,

  dist: `Families, with the parameters of R:
  normal(mean, sd)  lognormal(meanlog, sdlog)  exponential(rate)  beta(a, b)
  gamma(shape, rate)  chiSquared(df)  studentT(df)  fisherF(df1, df2)
  cauchy(location, scale)  logistic(location, scale)  gumbel(location, scale)
  weibull(shape, scale)  uniform(min, max)  pareto(scale, shape)  burr(c, k)
  frechet(location, scale, shape)  gpd(location, scale, shape)  pointMass(x)
  binomial(size, prob)  poisson(lambda)  geometric(prob)  wilcoxon(m, n)
  negativeBinomial(size, prob)  hypergeometric(m, n, k)
  categorical([values], [weights])
Operators:
  3*X  X + 12  -X  1/X  X^2  exp(X)  log(X)  sqrt(X)
  mixdist([X, Y], [weights])  splice([X, Y], [weights], [breakpoints])
  truncate(X, lower, upper)  clamp(X, lower, upper)
  averageQuantiles([X, Y])  medianQuantiles([X, Y])
  transform(X, sinh(x), asinh(x))

${examples('q dist "mixdist([3*binomial(12, 0.4), -2*poisson(2) + 12], [0.5, 0.5])"', 'q dist "normal(0, 1)" --upper-tail --probs 1e-200', "printf 'id,mu,se\\na,3,1\\nb,8,2\\n' | q dist 'normal(mu, se)' --data - --hdi 0.9")}`,

  cdf: `A formula in x, with + - * / ^, comparisons, a ? b : c, pi, e, and the functions
exp, expm1, log, log1p, sqrt, pow, abs, min, max, floor, ceil, sin, cos, tan,
atan, tanh, erf, erfc, pnorm and their like. One that is 0 at x = 0 or x = 1
starts there, and one that is 1 at x = 1 ends there; else give --min and --max
if it holds only on a range.

${examples('q cdf "1 - exp(-x^2)"', 'q cdf "(x - 2)^2 / 9" --min 2 --max 5 --probs 0.25')}`,
};
