import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { ROOT, scratch } from "@q/testing";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, afterEach, expect, test } from "vitest";
import { SITES } from "./site";

const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);
if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");

const site = await SITES.playground();
const dashboard = await SITES.dashboard();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
afterAll(() => Promise.all([browser.close(), site.stop(), dashboard.stop()]));

const complaints: string[] = [];
afterEach(() => expect(complaints.splice(0)).toEqual([]));

async function open(width = 1280, url = site.url) {
  const page = await browser.newPage({
    viewport: { width, height: 800 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => complaints.push(message.text()));
  page.on("request", (request) => request.url().startsWith(new URL(".", url).href) || complaints.push(request.url()));
  await page.goto(url);
  return page;
}

const settled = (page) => page.waitForSelector('#result[aria-busy="false"]');

async function quantiles(page) {
  await settled(page);
  return (await page.locator("#rows td:last-child").allTextContents()).map(Number);
}

test("the table, the plots and the code follow the typing", async () => {
  const page = await open();
  await page.getByLabel("Paste or type it").fill("q25,q75\n10,30");
  await page.getByLabel("Interpolation").selectOption("linear");
  await page.getByRole("combobox", { name: "Tails", exact: true }).selectOption("extrapolate");
  expect(await quantiles(page)).toEqual([0.4, 4, 20, 72, 97.2]);
  expect(await page.locator("#plot").textContent()).toMatch(/Cumulative probability.*Density/s);
  await page.getByRole("button", { name: "Copy" }).click();
  await page.getByText("Copied.").waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("const values = [10, 30];");
});

test("a mistake is shown beside its input, and goes once it is mended", async () => {
  const page = await open();
  await page.getByLabel("Mixture", { exact: true }).check();
  await page.fill("#text", "2*normall(0, 1)");
  await settled(page);
  expect(await page.textContent("#text-fault")).toMatch(/Did you mean "normal"\?2\*normall\(0, 1\)\n {2}\^/);
  expect(await page.getAttribute("#text", "aria-invalid")).toBe("true");
  expect(await page.isDisabled("#copy")).toBe(true);
  await page.fill("#text", "uniform(0, 100)");
  expect(await quantiles(page)).toEqual([1, 10, 50, 90, 99]);
  expect(await page.textContent("#text-fault")).toBe("");
});

test("the keyboard alone does the job, and switching keeps what was typed", async () => {
  const page = await open();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab", "ArrowRight", "Tab", "ControlOrMeta+A");
  await page.keyboard.type("x,pdf\n0,1\n10,1");
  await press("Shift+Tab", "ArrowRight", "ArrowLeft");
  expect(await quantiles(page)).toEqual([0.1, 1, 5, 9, 9.9]);
  // Past the text, the files, the folder, the levels, the bounds, the decimal mark and the reader's options.
  await press(...Array(9).fill("Tab"), "Enter");
  await page.getByText("Copied.").waitFor();
});

test("every kind fits a phone", async () => {
  const page = await open(360);
  for (const kind of ["density", "histogram", "sample", "mixture", "quantiles"]) {
    await page.check(`[value="${kind}"]`);
    expect(await quantiles(page)).toHaveLength(5);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});

test("markup in the input stays text", async () => {
  const page = await open();
  const markup = "<img src=x id=injected>";
  await page.fill("#text", `site,q10,q90\n${markup},2,1\nB,1,2`);
  await settled(page);
  for (const place of ["#plot", "#choices", "#warnings"]) expect(await page.textContent(place)).toContain(markup);
  expect(await page.locator("#injected").count()).toBe(0);
});

const { folder, q } = scratch();
const FORECAST = `${ROOT}packages/examples/data/hub/model-output/lab-seir/2026-01-10-lab-seir.csv`;
const ROWS = readFileSync(FORECAST, "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(","));

/** The quantile that the hub's file gives. */
const given = (location, horizon, level) =>
  Number(ROWS.find((cells) => [cells[1], cells[2], cells[5]].join() === [location, horizon, level].join())[6]);

test.each(["csv", "json", "parquet", "xlsx", "csv.gz"])(
  "a chosen .%s file is read, and menus pick its forecast",
  async (extension) => {
    expect((await q(["forecast", FORECAST, "--hub", "-o", `hub.${extension}`])).stderr).toBe("");
    const page = await open();
    await page.getByLabel("Mixture", { exact: true }).check();
    await page.setInputFiles("#file", join(folder, `hub.${extension}`));
    await page.getByLabel("location", { exact: true }).selectOption("south");
    await page.getByLabel("horizon", { exact: true }).selectOption("2");
    expect((await quantiles(page)).slice(1, 4)).toEqual([0.1, 0.5, 0.9].map((level) => given("south", 2, level)));
    expect(await page.textContent("#fan")).toMatch(/south.*95% interval.*horizon/s);
    await page.getByRole("button", { name: "Close" }).click();
    expect((await quantiles(page))[2]).toBe(20);
  },
);

test("a dropped file finds its kind, and a search finds one of its thousands of groups", async () => {
  const bins = Array.from({ length: 2000 }, (_, i) => `S${i}a,0,${i + 1},5\nS${i}a,${i + 1},5000,5\n`);
  const page = await open();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], "bins.csv.gz"));
      return transfer;
    },
    [...gzipSync(`site,lo,hi,n\n${bins.join("")}`)],
  );
  await page.dispatchEvent("h1", "drop", { dataTransfer });
  await page.getByLabel("Find a site").fill("s1776");
  expect((await quantiles(page))[2]).toBe(1777);
  expect(await page.getByLabel("Histogram").isChecked()).toBe(true);
});

test("a file that cannot be read says why, beside the options that may mend it", async () => {
  const page = await open();
  const text = "Stra\xdfe,q10,q50,q90\n\xc3\xa9,1,2,3\n";
  await page.setInputFiles("#file", { name: "odd.csv", mimeType: "text/csv", buffer: Buffer.from(text, "latin1") });
  await settled(page);
  expect(await page.textContent("#text-fault")).toMatch(/odd\.csv.*“Encoding”/);
  await page.getByLabel("Encoding").fill("latin1");
  expect((await quantiles(page))[2]).toBe(2);
});

const HUB = `${ROOT}packages/examples/data/hub`;

async function leaderboard(page) {
  await settled(page);
  return page
    .locator("#scores tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

test.each(["dropped", "chosen"])("a hub's folder, %s, gives the command's ensemble and leaderboard", async (how) => {
  const page = await open(360);
  if (how === "chosen") await page.setInputFiles("#folder", HUB);
  else {
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [HUB], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, x: 50, y: 30, data });
  }
  await page.getByLabel("Ensemble").selectOption("median");
  await page.getByLabel("reference_date", { exact: true }).selectOption("2026-01-24");
  const where = ["reference_date=2026-01-24", "location=north", "horizon=1"].flatMap((text) => ["--where", text]);
  const pool = await q([
    "pool",
    HUB,
    "--ensemble",
    "median",
    "--probs",
    "1%,10%,50%,90%,99%",
    "--digits",
    "6",
    ...where,
  ]);
  expect(await quantiles(page)).toEqual(pool.values);

  const { stdout } = await q(["score", HUB, "--baseline", "hub-baseline", "--digits", "4", "--format", "json"]);
  const expected = JSON.parse(stdout).map((row) => [row.model_id, `${row.wis_scaled_relative_skill}`, `${row.wis}`]);
  const [header, ...rows] = await leaderboard(page);
  expect(header.slice(0, 3)).toEqual(["Model", "Relative skill", "WIS"]);
  expect(rows.map((cells) => cells.slice(0, 3))).toEqual(expected.sort((a, b) => a[1] - b[1]));
  expect(await page.textContent("#ranking")).toContain("lab-seir");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.getByRole("button", { name: "Close" }).click();
  expect((await quantiles(page))[2]).toBe(20);
  expect(await page.isVisible("#leaderboard")).toBe(false);
});

test("several files are pooled, and scored against the one that holds no forecasts", async () => {
  const markup = "<img src=x id=injected>";
  const texts = {
    "cases.csv": "site,value\nA,7",
    [`${markup}.csv`]: "site,q25,q75\nA,4,4",
    "b.csv": "site,q25,q75\nA,8,8",
  };
  const files = Object.entries(texts).map(([name, text]) => ({
    name,
    mimeType: "text/csv",
    buffer: Buffer.from(text),
  }));
  const page = await open();
  await page.setInputFiles("#file", files);
  await page.getByLabel("Ensemble").selectOption("mean");
  expect((await quantiles(page))[2]).toBe(6);
  expect((await leaderboard(page)).slice(1)).toEqual([
    ["b", "1", "0", "1"],
    [markup, "3", "0", "1"],
  ]);
  expect(await page.locator("#injected").count()).toBe(0);
  await page.setInputFiles("#file", files.slice(1));
  await page.getByText("It needs observations").waitFor();
});

test("the dashboard turns a hub's file into a fan chart", async () => {
  const page = await open(1280, dashboard.url);
  const median = await page.waitForSelector('path[stroke-width="1.8"]', { state: "attached" });
  expect(await page.textContent("svg")).toMatch(/north.*95% interval.*2026-01-17.*2026-01-31/s);
  const [first, second, third] = (await median.getAttribute("d")).match(/(?<=,)[\d.]+/g).map(Number);
  const [a, b, c] = [1, 2, 3].map((horizon) => given("north", horizon, 0.5));
  expect((third - first) / (second - first)).toBeCloseTo((c - a) / (b - a), 1);
});

/** A script for a browser, with the built packages that it imports. */
const bundled = (contents) =>
  buildSync({
    stdin: { contents, resolveDir: `${ROOT}packages/examples` },
    bundle: true,
    write: false,
    logLevel: "error",
  }).outputFiles[0].text;

test("a distribution goes from a worker to the page, and gives the same answers there", async () => {
  const answers =
    "(d) => [...d.quantile([0, 1e-200, 0.25, 0.75, 1]), d.cdf(7), d.pdf(7), d.mass(1), ...d.sample(5, { seed: 1 })]";
  const worker = bundled(`
    import { toJSON } from "@q/core";
    import { poolForecasts } from "@q/hub";
    const sources = [{ path: "a.csv", data: "q25,q75\\n0,2" }, { path: "b.csv", data: "q25,q75\\n600,800" }];
    poolForecasts(sources, { min: 1 }).then(([{ distribution }]) =>
      postMessage({ stored: toJSON(distribution), there: (${answers})(distribution) }));`);
  const main = bundled(`
    import { fromJSON } from "@q/core";
    const worker = new Worker("worker.js");
    globalThis.received = new Promise((resolve, reject) => {
      worker.onerror = reject;
      worker.onmessage = ({ data }) => resolve({ ...data, here: (${answers})(fromJSON(data.stored)) });
    });`);
  const page = await open(1280, dashboard.url);
  await page
    .context()
    .route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body: worker }));
  await page.evaluate(main);
  const { stored, there, here } = await page.evaluate("received");
  expect(stored).toMatchObject({ q: 1, kind: "clamp", support: [1, null] });
  expect(here).toEqual(there);
  // The bound, the second forecast's median, and its open end.
  expect([here[0], here[4]]).toEqual([1, Infinity]);
  expect(here[3]).toBeCloseTo(700, 2);
});

test("the built files work from a disk", async () => {
  const page = await open(1280, pathToFileURL(join(site.folder, "index.html")).href);
  expect((await quantiles(page))[2]).toBe(20);
});
