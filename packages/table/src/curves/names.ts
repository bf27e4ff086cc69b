import { normalName } from "@q/base/internal";
import { hasColumns, matches, type NameTest } from "../columns";
import type { CurveKind } from "./layout";
import type { CurveSettings } from "./options";

/** The names that make a column a curve whatever its numbers are, in order of preference. */
export const CURVE_NAMES: ReadonlyMap<string, CurveKind> = new Map([
  ["dens", "pdf"],
  ["pdf", "pdf"],
  ["density", "pdf"],
  ["cdf", "cdf"],
  ["surv", "survival"],
  ["survival", "survival"],
  ["km_estimate", "survival"],
]);

/** The names of the support, in order of preference. */
export const X_NAMES: readonly string[] = ["rt", "x"];

/** "Age", "Age (years)", "AgeGrpStart", "exact age x" … */
export const isAge: NameTest = matches(/^((exact|start|attained)_)?ages?(_|gr|$)/);
export const isTime: NameTest = matches(/^(t|time|timeline|duration|days?|weeks?|months?)$/);
export const isRowNumber: NameTest = matches(/^(|x|id|index|idx|row|row_(id|no|num|number|names?)|rowid|obs|no|nr)$/);
export const isMass: NameTest = matches(/^(pmf|mass|prob(ability)?_mass)$/);
export const isStepCurve: NameTest = matches(/^(km|kaplan_meier)(_(estimate|surv|survival))?$|^ecdf$/);

/**
 * The counts and limits beside a survival curve, as R's survival and broom, lifelines, statsmodels, Stata and SAS name
 * them.
 */
export const isSurvivalStatistic: NameTest = matches(
  /^((n|num|number|net)_?)?(at_)?(risk|events?|censor(ed)?|deaths?|observed|removed|entrance|failed|fail|left|lost)$|^(std|standard)_?(err(or)?|chaz)$|^(cumhaz|failure|se|begin|beg_total)$|_se$|(^|_)(conf_(low|high)|lower|upper|[lu]cl|[lu]b)(_|$)/,
);

/** A symbol of a life table as a word of a name: lx, l_x, l(x), nqx, 5qx, q(x,n). The group is its letter. */
const LIFE_SYMBOL = /(?:^|[\s_.[])(?:n_?|\d+)?([adelmnpqst])(?:_?x|\s?\(x(?:, ?n)?\))(?=$|[\s_.\]])/i;

/** The letter of a life table's symbol. Its case matters: l counts survivors, and L the years that they live. */
export const lifeLetter = (name: string): string | undefined => LIFE_SYMBOL.exec(name)?.[1];

const isLifeSymbol = (name: string): boolean => LIFE_SYMBOL.exec(name)?.[0] === name;

/** The words for lx and qx of the CDC, the SSA, the UN and the WHO. */
const isSurvivorsInWords = matches(/number_(of_)?(surviving|survivors|lives|people_left_alive)|^survivors$/);
const isDyingInWords = matches(/probability_of_(dying|death)|death_probability/);

/** Whether a column of a life table is its lx or its qx, going by its name alone. */
export function lifeKind(name: string): CurveKind | undefined {
  const letter = lifeLetter(name)?.toLowerCase();
  if (isSurvivorsInWords(name) || (letter === "l" && !/person|^n_?l/i.test(name))) return "survival";
  return isDyingInWords(name) || letter === "q" ? "hazard" : undefined;
}

/** Whether a name is that of lx or qx itself, and not of something made from it, such as "qx_se". */
export const isLifeCurve: NameTest = (name) =>
  lifeKind(name) !== undefined && (isLifeSymbol(name) || isSurvivorsInWords(name) || isDyingInWords(name));

/** The columns of a life table that describe the interval of ages. */
export const isAgeInterval: NameTest = matches(/^(n|width|open_?interval|open_age)$|^age_(grp_)?(span|int|width|end)/);

const isLifeInWords = matches(/dying|death|surviv|lives|lived|expecta/);

/** Any function of age in a life table. */
export const isLifeFunction: NameTest = (name) => lifeLetter(name) !== undefined || isLifeInWords(name);

const isLikelyCdf = matches(/^(ecdf|cum(ulative)?_?(prob(ability)?|prop(ortion)?|share|fraction)|cumulative)$/);
const isLikelySurvival = matches(
  /^(ccdf|sf|exceedance(_prob(ability)?)?|surv(ival|ivor)?_?(prob(ability)?|function|estimate)|survivor|km|kaplan_meier)$/,
);

/** The kind of curve that a name suggests, if the numbers agree. In lower case, f is a density and s may be anything. */
export function likelyKind(name: string): CurveKind | undefined {
  if (isLikelyCdf(name) || /^F(_?[xt]|\([xt]\))?$/.test(name)) return "cdf";
  return isLikelySurvival(name) || /^S(_?[xt]|\([xt]\))?$/.test(name) ? "survival" : undefined;
}

/** Makes a test for whether a row is the header of a table of curves. */
export function isCurveHeader(settings: CurveSettings): (names: readonly string[]) => boolean {
  const { x, pdf, cdf, survival, hazard } = settings;
  const isLifeTable = (names: readonly string[]): boolean =>
    names.some(isLifeCurve) && names.some((name) => isAge(name) || name === "x");
  return (
    hasColumns(x, pdf, cdf, survival, hazard) ??
    ((names) => names.some((name) => CURVE_NAMES.has(normalName(name))) || isLifeTable(names))
  );
}
