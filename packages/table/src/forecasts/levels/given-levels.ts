import { showValue } from "@q/base";
import { option, percentToProbability, tidy, UsageError } from "@q/base/internal";
import { complement } from "./arithmetic";

/** The names and levels of the option `quantiles`, each written COL=LEVEL with a level such as 0.05 or 5%. */
export function givenLevels(pairs: readonly string[], exceedance = false): [name: string, p: number][] {
  const given = pairs.map((pair): [string, number] => {
    const at = pair.lastIndexOf("=");
    const [, digits, percent] = /^((?:\d+(?:\.\d*)?|\.\d+)(?:e-?\d+)?) ?(%?)$/i.exec(pair.slice(at + 1).trim()) ?? [];
    const p = percent ? percentToProbability(Number(digits)) : tidy(Number(digits));
    if (at < 1 || !(p <= 1))
      throw new UsageError(
        `${option("quantiles")}: ${showValue(pair)} is not a name and a level; write them like low=0.1 or high=90%.`,
      );
    return [pair.slice(0, at).trim(), exceedance ? complement(p) : p];
  });
  for (const part of [0, 1]) {
    const seen = new Set<string | number>();
    const twice = given.find((pair) => seen.size === seen.add(pair[part]).size);
    if (twice)
      throw new UsageError(
        `${option("quantiles")} gives ${part ? "the level" : "the name"} ${showValue(twice[part])} twice.`,
      );
  }
  return given;
}
