// Test files are not type-checked, so these run the compiler themselves.
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { KINDS } from "../../packages/core/src/kinds";
import { ROOT } from "../programs";

const CALLER = join(ROOT, "tooling/types/caller.ts");

const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile).config,
  ts.sys,
  ROOT,
);
const program = ts.createProgram([CALLER], { ...options, types: [] });

test("the calls in caller.ts compile, but for those marked as errors", () => {
  const caller = program.getSourceFile(CALLER);
  const faults = [...program.getSyntacticDiagnostics(caller), ...program.getSemanticDiagnostics(caller)];
  expect(caller.text).toContain("@ts-expect-error");
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});

test("every exported constructor is a stored kind, unless it takes a function", () => {
  const checker = program.getTypeChecker();
  const core = checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, "packages/core/src/index.ts")));
  const isConstructor = (symbol) =>
    checker
      .getTypeOfSymbol(symbol)
      .getCallSignatures()
      .some((signature) => signature.getReturnType().getProperty("quantile"));
  const exported = checker.getExportsOfModule(core).filter(isConstructor);
  const notStored = ["createDistribution", "fromCdf", "fromJSON", "transform"];
  // The readers of @q/table make this kind.
  expect([...exported.map(({ name }) => name), "tabulatedCdf"].sort()).toEqual(
    [...Object.keys(KINDS), ...notStored].sort(),
  );
});
