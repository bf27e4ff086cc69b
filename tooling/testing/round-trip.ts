import { type Distribution, fromJSON, QError, type TailOptions } from "@q/core";

const FORMS: TailOptions[] = [{}, { lowerTail: false }];
const LEVELS = [0, 1e-12, 0.01, 0.3, 0.5, 0.77, 0.999, 1];

/** What a call gives, or the code of the error that it throws. */
function outcome(call: () => ArrayLike<number>): (number | string)[] {
  try {
    return Array.from(call());
  } catch (error) {
    if (error instanceof QError) return [error.code];
    throw error;
  }
}

/** Answers of every method, and seeded draws. */
function answersOf(d: Distribution, x: readonly number[]): Record<string, (number | string)[]> {
  return {
    support: [...d.support],
    quantile: FORMS.flatMap((form) => outcome(() => d.quantile(LEVELS, form))),
    "log quantile": outcome(() => d.quantile([-40, -0.5], { logP: true })),
    cdf: FORMS.flatMap((form) => outcome(() => d.cdf(x, form))),
    pdf: outcome(() => d.pdf(x)),
    mass: outcome(() => d.mass(x)),
    sample: outcome(() => d.sample(12, { seed: 3 })),
  };
}

/** How a distribution differs from what `fromJSON` makes of its text, in even one bit; undefined if it does not. */
export function roundTripFault(d: Distribution): string | undefined {
  const text = JSON.stringify(d);
  const reopened = fromJSON(text);
  if (JSON.stringify(reopened) !== text) return `the JSON ${text} becomes ${JSON.stringify(reopened)}`;
  const x = outcome(() => d.quantile([0.1, 0.5, 0.9])).filter((at) => typeof at === "number");
  const [before, after] = [d, reopened].map((one) => answersOf(one, x));
  const differs = (key: string): boolean => before[key].some((answer, i) => !Object.is(answer, after[key][i]));
  const key = Object.keys(before).find(differs);
  return key && `${key} gives ${before[key]}, but ${after[key]} after the round trip`;
}
