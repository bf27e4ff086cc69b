import { builtInFormat, customFormat, EPOCHS, type NumberFormat } from "./number-formats";
import { StringPool } from "./strings";
import { type Attributes, RichText, readXml, unescaped } from "./xml";
import type { ZipArchive } from "./zip";

/** A tab of a workbook. */
export interface Tab {
  readonly title: string;
  readonly hidden: boolean;
  /** Its part; undefined for one without cells, such as a chart. */
  readonly path: string | undefined;
}

/** What the sheets of a workbook share. */
export interface Workbook {
  readonly archive: ZipArchive;
  readonly tabs: readonly Tab[];
  readonly strings: StringPool;
  /** How many of `strings` cells may refer to. */
  readonly sharedCount: number;
  /** The number format of each style. */
  readonly formats: readonly NumberFormat[];
  /** The serial number of 1 January 1970. */
  readonly epoch: number;
  /** Whether it asks to be calculated when it is opened, as it does if its writer could not. */
  readonly awaitsCalculation: boolean;
}

interface Relation {
  readonly type: string;
  readonly path: string;
}

/** Excel allows 65,490 styles, and as many of anything else here would be no workbook. */
const MAX_ITEMS = 65_530;

const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

async function relationsOf(archive: ZipArchive, part: string): Promise<Map<string | undefined, Relation>> {
  const relations = new Map<string | undefined, Relation>();
  const list = part.replace(/[^/]*$/, "_rels/$&.rels");
  if (!archive.has(list)) return relations;
  await readXml(archive.read(list), {
    open(name, attributes) {
      if (name !== "Relationship" || relations.size >= MAX_ITEMS) return;
      const { Id, Type = "", Target = "" } = attributes();
      const target = unescaped(Target);
      const steps: string[] = [];
      for (const step of (target.startsWith("/") ? target : `${part}/../${target}`).split("/")) {
        if (step === "..") steps.pop();
        else if (step !== "" && step !== ".") steps.push(step);
      }
      relations.set(Id, { type: Type.slice(Type.lastIndexOf("/") + 1), path: steps.join("/") });
    },
  });
  return relations;
}

const pathOf = (relations: Map<unknown, Relation>, wanted: string): string | undefined =>
  [...relations.values()].find(({ type }) => type === wanted)?.path;

async function readFormats(archive: ZipArchive, path: string): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const ids: number[] = [];
  let section = "";
  if (!archive.has(path)) return [];
  await readXml(archive.read(path), {
    open(name, attributes) {
      if (name === "numFmts" || name === "cellXfs") section = name;
      else if (name === "xf" && section === "cellXfs" && ids.length < MAX_ITEMS)
        ids.push(Number(attributes().numFmtId));
      else if (name === "numFmt" && section === "numFmts" && custom.size < MAX_ITEMS)
        custom.set(Number(attributes().numFmtId), customFormat(unescaped(attributes().formatCode ?? "")));
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(id));
}

async function readStrings(archive: ZipArchive, path: string): Promise<StringPool> {
  const [strings, rich] = [new StringPool(), new RichText()];
  if (!archive.has(path)) return strings;
  await readXml(archive.read(path), {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close(name) {
      rich.close(name);
      if (name === "si") strings.add(unescaped(rich.take()).trim());
    },
  });
  return strings;
}

/** The path of an archive's workbook part, if it has one. */
export async function workbookPath(archive: ZipArchive): Promise<string | undefined> {
  const path = pathOf(await relationsOf(archive, ""), "officeDocument") ?? "xl/workbook.xml";
  return archive.has(path) && /(^xl\/|workbook).*\.xml$/i.test(path) ? path : undefined;
}

/** Reads all of a workbook but its sheets. */
export async function readWorkbook(archive: ZipArchive, path: string): Promise<Workbook> {
  const relations = await relationsOf(archive, path);
  const tabs: Tab[] = [];
  let [from1904, awaitsCalculation] = [false, false];
  function tabOf(attributes: Attributes): Tab {
    const relation = relations.get(attributes[Object.keys(attributes).find((key) => key.endsWith(":id")) ?? "id"]);
    return {
      title: unescaped(attributes.name ?? ""),
      hidden: /hidden/i.test(attributes.state ?? ""),
      path: relation?.type === "worksheet" ? relation.path : undefined,
    };
  }
  await readXml(archive.read(path), {
    open(name, attributes) {
      if (name === "sheet" && tabs.length < MAX_ITEMS) tabs.push(tabOf(attributes()));
      else if (name === "workbookPr") from1904 ||= isTrue(attributes().date1904);
      else if (name === "calcPr") awaitsCalculation = isTrue(attributes().fullCalcOnLoad);
    },
  });
  const strings = await readStrings(archive, pathOf(relations, "sharedStrings") ?? "xl/sharedStrings.xml");
  return {
    archive,
    tabs,
    strings,
    sharedCount: strings.count,
    formats: await readFormats(archive, pathOf(relations, "styles") ?? "xl/styles.xml"),
    epoch: from1904 ? EPOCHS.from1904 : EPOCHS.from1900,
    awaitsCalculation,
  };
}
