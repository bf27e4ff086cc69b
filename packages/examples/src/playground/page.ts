// Connects the controls of index.html to `resultOf`.
import { Fault, type Form, type Kind, PRESETS, TAIL_PARAMETERS } from "./form";
import type { Menu } from "./read";
import { type Answer, type Result, resultOf } from "./result";

const byId = <T = HTMLElement>(id: string): T => document.getElementById(id) as T;
const field = (name: keyof Form): HTMLInputElement => byId(name);
const form = byId<HTMLFormElement>("form");

/** What was typed for each kind, so that switching loses nothing. */
const drafts = new Map<Kind, string>();
let latest = 0;
let timer = 0;

function readForm(): Form {
  const named = Object.fromEntries(new FormData(form));
  return { group: "", value: "", weight: "", ...named } as unknown as Form;
}

function element(tag: string, ...children: (string | Node)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function showMenu(name: keyof Form, { options, chosen }: Menu): void {
  const select = byId<HTMLSelectElement>(name);
  // Replacing the options of an open menu would close it.
  if (select.dataset.options !== JSON.stringify(options)) {
    select.dataset.options = JSON.stringify(options);
    select.length = 0;
    for (const [value, label] of options) select.add(new Option(label, value));
  }
  select.value = chosen;
  (select.parentElement as HTMLElement).hidden = options.length < 2;
}

function showFault(fault: Fault | undefined): void {
  for (const box of form.querySelectorAll(".fault")) {
    const name = box.id.replace("-fault", "") as keyof Form;
    const own = fault?.control === name ? fault : undefined;
    box.replaceChildren(own?.message ?? "", own?.detail.length ? element("pre", own.detail.join("\n")) : "");
    box.classList.toggle("shown", own !== undefined);
    field(name).setAttribute("aria-invalid", String(own !== undefined));
  }
}

function showAnswer({ svg, rows, code }: Answer): void {
  // The plot escapes all text in it.
  byId("plot").innerHTML = svg;
  byId("rows").replaceChildren(...rows.map((cells) => element("tr", ...cells.map((cell) => element("td", cell)))));
  byId("code").textContent = code;
  byId("copied").textContent = "";
}

function show({ outcome, warnings, menus }: Result): void {
  const failed = outcome instanceof Fault;
  for (const [name, menu] of Object.entries(menus)) showMenu(name as keyof Form, menu);
  showFault(failed ? outcome : undefined);
  byId("warnings").replaceChildren(...warnings.map((warning) => element("li", warning)));
  byId("result").classList.toggle("stale", failed);
  byId<HTMLButtonElement>("copy").disabled = failed;
  if (!failed) showAnswer(outcome);
  byId("result").setAttribute("aria-busy", "false");
}

function update(): void {
  const turn = ++latest;
  byId("result").setAttribute("aria-busy", "true");
  window.clearTimeout(timer);
  timer = window.setTimeout(async () => {
    const result = await resultOf(readForm(), Math.max(byId("plot").clientWidth, 280));
    if (turn === latest) show(result);
  }, 80);
}

function switchKind(): void {
  const { kind } = readForm();
  field("text").value = drafts.get(kind) ?? PRESETS[kind].text;
  byId("text-hint").textContent = PRESETS[kind].hint;
  showMenu("group", { options: [], chosen: "" });
  for (const part of form.querySelectorAll<HTMLElement>("[data-kinds]"))
    part.hidden = !part.dataset.kinds?.includes(kind);
}

function switchTails(): void {
  field("parameters").value = TAIL_PARAMETERS[field("tails").value];
  (field("parameters").parentElement as HTMLElement).hidden = field("parameters").value === "";
}

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(byId("code").textContent ?? "");
    byId("copied").textContent = "Copied.";
  } catch {
    getSelection()?.selectAllChildren(byId("code"));
    byId("copied").textContent = "Selected; press Ctrl+C to copy.";
  }
}

form.addEventListener("input", ({ target }) => {
  const { name, value } = target as HTMLInputElement;
  if (name === "kind") switchKind();
  if (name === "tails") switchTails();
  if (name === "text") drafts.set(readForm().kind, value);
  update();
});
form.addEventListener("submit", (event) => event.preventDefault());
byId("copy").addEventListener("click", copy);
window.addEventListener("resize", update);

showMenu("tails", { options: Object.keys(TAIL_PARAMETERS).map((name) => [name, name]), chosen: "normal" });
switchKind();
switchTails();
update();
