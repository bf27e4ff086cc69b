// Connects the controls of index.html to `resultOf`.
import { addReaderOptions, byId, element, showChoices, showMenu } from "./controls";
import { chosenFiles, droppedFiles, type Picked } from "./dropped";
import { Fault, type Form, PRESETS } from "./form";
import { type Kind, kindsOf } from "./kind";
import { kindOfFile } from "./kind-of-file";
import type { LeaderboardView } from "./leaderboard";
import { READER_OPTIONS } from "./reader-options";
import { type Answer, type Result, resultOf } from "./result";
import { TAIL_PARAMETERS } from "./tails";

const field = (name: keyof Form): HTMLInputElement => byId(name);
const form = byId<HTMLFormElement>("form");

/** The code for a large sample is too long to lay out at each keystroke. It is copied whole. */
const LONGEST_LINE = 4000;

/** What was typed for each kind, so that switching loses nothing. */
const drafts = new Map<Kind, string>();
/** The kind that the user chose, as against one that a file was found to be. */
let chosenKind: Kind = "quantiles";
/** What was opened in place of the text: one file, or several. */
let opened: Pick<Form, "file" | "sources"> = {};
let program = "";
let latest = 0;
let timer = 0;

function readForm(): Form {
  const data = [...new FormData(form)];
  const prefixed = (prefix: string) =>
    Object.fromEntries(
      data.filter(([name]) => name.startsWith(prefix)).map(([name, value]) => [name.slice(prefix.length), value]),
    );
  const named = {
    along: "",
    value: "",
    weight: "",
    by: "",
    truth: "",
    baseline: "",
    ...Object.fromEntries(data),
  } as unknown as Form;
  return {
    ...named,
    file: named.kind === "mixture" ? undefined : opened.file,
    sources: named.kind === "quantiles" ? opened.sources : undefined,
    choices: prefixed("choice:"),
    options: prefixed("option:"),
  } as Form;
}

function showFault(fault: Fault | undefined): void {
  for (const box of form.querySelectorAll(".fault")) {
    const name = box.id.replace("-fault", "") as keyof Form;
    const own = fault?.control === name ? fault : undefined;
    box.replaceChildren(own?.message ?? "", own?.detail.length ? element("pre", {}, own.detail.join("\n")) : "");
    box.classList.toggle("shown", own !== undefined);
    field(name).setAttribute("aria-invalid", String(own !== undefined));
  }
  // Typed text passes through many mistakes, which should not move the page.
  if (
    (opened.file || opened.sources) &&
    Object.values(READER_OPTIONS).some(({ label }) => fault?.message.includes(label))
  )
    byId<HTMLDetailsElement>("reading").open = true;
}

const tableRow = (cells: readonly string[], tag: "td" | "th" = "td"): HTMLElement =>
  element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));

function showLeaderboard(view: LeaderboardView | undefined): void {
  byId("leaderboard").hidden = view === undefined;
  byId("leaderboard-note").textContent = view?.note ?? "";
  byId("ranking").innerHTML = view?.svg ?? "";
  byId("scores").replaceChildren(...(view?.table ?? []).map((cells, i) => tableRow(cells, i === 0 ? "th" : "td")));
}

function showAnswer({ svg, fan, rows, code, leaderboard }: Answer): void {
  // The plots escape all text in them.
  byId("plot").innerHTML = svg;
  byId("fan").innerHTML = fan;
  byId("rows").replaceChildren(...rows.map((cells) => tableRow(cells)));
  showLeaderboard(leaderboard);
  program = code;
  byId("code").textContent = code
    .split("\n")
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, 200)} … (the button copies all)` : line))
    .join("\n");
  byId("copied").textContent = "";
}

function show({ outcome, warnings, menus, choices }: Result): void {
  const failed = outcome instanceof Fault;
  for (const [name, menu] of Object.entries(menus)) showMenu(byId(name), menu);
  if (choices) showChoices(choices);
  showFault(failed ? outcome : undefined);
  byId("warnings").replaceChildren(...warnings.map((warning) => element("li", {}, warning)));
  byId("result").classList.toggle("stale", failed);
  byId<HTMLButtonElement>("copy").disabled = failed;
  if (!failed) showAnswer(outcome);
  byId("result").setAttribute("aria-busy", "false");
}

/** Marks the result as under way, and returns the test of whether nothing newer has begun. */
function begin(): () => boolean {
  const turn = ++latest;
  byId("result").setAttribute("aria-busy", "true");
  window.clearTimeout(timer);
  return () => turn === latest;
}

function update(): void {
  const isLatest = begin();
  timer = window.setTimeout(async () => {
    const result = await resultOf(readForm(), Math.max(byId("plot").clientWidth, 280));
    if (isLatest()) show(result);
  }, 80);
}

/** Shows the controls of the chosen kind, and the file or else the text. */
function switchInput(): void {
  const { kind, file, sources } = readForm();
  field("text").value = drafts.get(kind) ?? PRESETS[kind].text;
  byId("text-hint").textContent = PRESETS[kind].hint;
  showChoices(new Map());
  showMenu(byId("along"), { options: [], chosen: "" });
  for (const part of form.querySelectorAll<HTMLElement>("[data-kinds]"))
    part.hidden = !kindsOf({ kind, sources }).some((one) => part.dataset.kinds?.includes(one));
  const name = sources ? `${sources.length} file${sources.length === 1 ? "" : "s"}` : file?.name;
  byId("typed").hidden = name !== undefined;
  byId("opened").hidden = name === undefined;
  byId("file-name").textContent = name ?? "";
}

function switchTails(): void {
  field("parameters").value = TAIL_PARAMETERS[field("tails").value];
  (field("parameters").parentElement as HTMLElement).hidden = field("parameters").value === "";
}

/** One file is read as itself. Several, or a folder, are the forecasts of several models. */
function openedOf(files: readonly Picked[] | undefined): typeof opened {
  return files?.length === 1 && !files[0].path.includes("/") ? { file: files[0].data } : { sources: files };
}

/** Takes files in place of the text, as the kind that they read as; or with none, goes back to the text. */
async function useFiles(coming: Promise<Picked[]> | Picked[] | undefined): Promise<void> {
  const isLatest = begin();
  const files = await coming;
  if (!isLatest()) return;
  opened = openedOf(files);
  // What settled the last input could misread this one.
  for (const input of byId("options").querySelectorAll("input"))
    Object.assign(input, input.type === "checkbox" ? { checked: false } : { value: "" });
  for (const name of ["value", "weight", "by", "truth", "baseline"]) showMenu(byId(name), { options: [], chosen: "" });
  switchInput();
  if (files) {
    const { file } = opened;
    const kind = file ? await kindOfFile({ ...readForm(), kind: chosenKind, file }) : "quantiles";
    if (!isLatest()) return;
    (form.elements.namedItem("kind") as RadioNodeList).value = kind;
    switchInput();
  }
  update();
}

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(program);
    byId("copied").textContent = "Copied.";
  } catch {
    byId("code").textContent = program;
    getSelection()?.selectAllChildren(byId("code"));
    byId("copied").textContent = "Selected; press Ctrl+C to copy.";
  }
}

form.addEventListener("input", ({ target }) => {
  const { name, value, type } = target as HTMLInputElement;
  if (type === "file") return;
  if (name === "kind") {
    chosenKind = value as Kind;
    switchInput();
  }
  if (name === "tails") switchTails();
  if (name === "text") drafts.set(readForm().kind, value);
  update();
});
form.addEventListener("submit", (event) => event.preventDefault());
byId("copy").addEventListener("click", copy);
window.addEventListener("resize", update);

for (const name of ["file", "folder"]) {
  const input = byId<HTMLInputElement>(name);
  byId(`choose-${name}`).addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    const files = chosenFiles(input.files ?? []);
    // Emptied, so that the same file can be chosen again once it has changed.
    input.value = "";
    if (files.length > 0) useFiles(files);
  });
}
byId("close").addEventListener("click", () => useFiles(undefined).then(() => field("text").focus()));
for (const type of ["dragover", "dragleave", "drop"] as const)
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop")
      useFiles(droppedFiles(event.dataTransfer)).catch((error) => showFault(new Fault("text", error)));
  });

addReaderOptions();
showMenu(byId("tails"), { options: Object.keys(TAIL_PARAMETERS).map((name) => [name, name]), chosen: "normal" });
switchInput();
switchTails();
update();
