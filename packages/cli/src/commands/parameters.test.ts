import { scratch } from "@q/testing";
import { expect, test } from "vitest";

const { q } = scratch();

test.concurrent("each row gives a distribution, and a faulty one only its own error", async () => {
  const text = "id,mu,Std Dev\n01,3,1\nb,8,-1\nc,,1\nd,x,1\ne,5,0\n";
  const { stdout, stderr, status } = await q("dist normal(mu,std_dev) --data - --probs 0.5 --ignore std_dev", text);
  expect([status, stdout]).toEqual([1, "id,mu,p,q\n01,3,0.5,3\nc,,0.5,\ne,5,0.5,5\n"]);
  expect(stderr).toMatch(
    /line 3: normal: sd is -1.*\n.*line 5, column "mu".*\n.*1 row had a missing parameter.*line 4/,
  );
});

test.concurrent("a column hides a constant, with a warning", async () => {
  expect(await q("dist pointMass(pi) --data - --probs 0.5", "pi\n0.25\n")).toMatchObject({
    values: [0.25],
    stderr: expect.stringContaining("not the constant"),
  });
});

test.concurrent.each([
  ["dist normal(mu,sigm) --data -", /no column "sigm".*Did you mean "sigma".*\n.*\n {12}\^\n$/],
  ["dist normal(mu) --data -", /^error: normal takes \(mean, sd\)[^:]*$/],
  ["dist normal(0,1) --where id=a", /--where goes with --data/],
])("q %s is bad usage", async (args, message) => {
  expect(await q(args, "mu,sigma\n0,1\n1,1\n")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test.concurrent("the flags of --explain read a table of parameters in the same way", async () => {
  const [command, text] = ["dist normal(mu,sd) --data - --probs 0.5", "id,mu,sd\na,3,1\n"];
  const { stdout } = await q(`${command} --ignore sd --explain`, text);
  expect((await q(`${command} ${stdout.trim().split("\n").at(-1)}`, text)).stdout).toBe("id,mu,p,q\na,3,0.5,3\n");
});
