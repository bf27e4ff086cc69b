import { readFileSync } from "node:fs";
import type { Distribution, TailOptions } from "@q/base";
import { test } from "vitest";
import { expectWithin } from "./assertions";

/** The cases of one file in `reference/`. There, `null` stands for NaN and infinities are strings. */
export function referenceCases<Case>(suite: string): Case[] {
  return JSON.parse(readFileSync(new URL(`reference/${suite}.json`, import.meta.url), "utf8"));
}

interface DistributionCase {
  name: string;
  dist: unknown;
  points: (TailOptions & { p: number; q: number | string | null; tol: number })[];
}

type Constructors = Record<string, (...args: unknown[]) => Distribution>;

/** Calls the constructors named in a tree of `{ fn, args }` nodes. */
function build(node: unknown, constructors: Constructors): unknown {
  if (Array.isArray(node)) return node.map((item) => build(item, constructors));
  const { fn, args } = (node ?? {}) as { fn?: string; args: unknown[] };
  return fn ? constructors[fn](...(build(args, constructors) as unknown[])) : node;
}

/** Declares one test per case of a suite that lists quantiles of distributions. */
export function testDistributionCases(suite: string, constructors: object): void {
  test.each(referenceCases<DistributionCase>(suite))("$name matches its reference quantiles", ({ dist, points }) => {
    const distribution = build(dist, constructors as Constructors) as Distribution;
    for (const { p, q, tol, ...tail } of points) {
      expectWithin(distribution.quantile(p, tail), Number(q ?? Number.NaN), tol, `${p} ${JSON.stringify(tail)}`);
    }
  });
}
