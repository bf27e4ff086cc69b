import { type Distribution, type Law, lawOf, QError } from "@q/base";
import { recorded } from "@q/base/internal";

/** Each level takes at least two calls, and Node's stack holds about 3,500 levels of the lightest kind. */
const MAX_DEPTH = 3500;

/** No kind of operator fills the stack within this many levels. */
const SAFE_DEPTH = 100;

const depths = /* @__PURE__ */ new WeakMap<Law, number>();

/** The law inside each guard. */
const guarded = /* @__PURE__ */ new WeakMap<Law, Law>();

function tooDeep(): QError {
  const mend = "combine neighbouring steps, or give mixdist and splice all their components at once";
  return new QError("TOO_DEEP", `The operators are nested too deeply to be evaluated; ${mend}.`);
}

function withinStack<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    // Engines name a full stack differently, and a user's function may throw a RangeError of its own.
    throw error instanceof Error && /call stack size|too much recursion/.test(error.message) ? tooDeep() : error;
  }
}

/** Records that a law calls others, and returns it. Throws QError `TOO_DEEP` if no stack would hold those calls. */
export function nest<T extends Law>(law: T, inner: readonly Law[]): T {
  const depth = inner.reduce((most, part) => Math.max(most, depths.get(part) ?? 0), 0) + 1;
  if (depth > MAX_DEPTH) throw tooDeep();
  depths.set(law, depth);
  return law;
}

/** The law of an operator's argument, without the guard that {@link operator} may have put around it. */
export function operand(distribution: Distribution, name?: string): Law {
  const law = lawOf(distribution, name);
  return guarded.get(law) ?? law;
}

/**
 * The distribution of the law that `build` makes, as `recorded` gives it. How much stack a deep law needs depends on
 * the engine, the method and the caller, so one that may run out of it is guarded, and throws QError `TOO_DEEP` then.
 */
export function operator(kind: string, args: unknown[], build: () => Law): Distribution {
  const law = withinStack(build);
  if ((depths.get(law) ?? 0) <= SAFE_DEPTH) return recorded(kind, args, law);
  const guard = new Proxy(law, {
    get(_, key) {
      const member = law[key as keyof Law];
      if (typeof member !== "function") return member;
      return (...args: unknown[]) => withinStack(() => Reflect.apply(member, law, args));
    },
  });
  guarded.set(guard, law);
  return recorded(kind, args, guard);
}
