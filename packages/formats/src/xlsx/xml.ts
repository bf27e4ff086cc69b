/// <reference path="./saxen.d.ts" />
import { counted } from "@q/base/internal";
import { Parser } from "saxen";
import { LIMITS } from "../limits";

/** The attributes of an element, by name. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Takes the elements of a part as they come, by their names without a prefix. Text and attributes are still escaped. */
export interface Listener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Whether it has seen enough. */
  readonly done?: boolean;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Resolves XML's entities, and then the _x000D_ in which a workbook spells what XML cannot hold. */
export function unescaped(text: string): string {
  if (!/[&_]/.test(text)) return text;
  return text
    .replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, code, name) =>
      name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
    )
    .replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

const tooLong = (): Error => new Error(`a cell is longer than the limit of ${counted(LIMITS.cellLength, "character")}`);
const localName = (name: string): string => (name.length < 3 ? name : name.slice(name.indexOf(":") + 1));

/** Streams a part to a listener. */
export async function readXml(chunks: AsyncIterable<Uint8Array>, listener: Listener): Promise<void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let depth = 0;
  let sinceTag = 0;
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      sinceTag = 0;
      if (++depth > LIMITS.depth) throw new Error("its XML is nested too deeply");
      listener.open(localName(name), attributes as () => Attributes);
    })
    .on("closeTag", (name) => {
      depth--;
      listener.close?.(localName(name));
    })
    .on("error", ({ message }) => {
      throw new Error(`its XML is broken (${message})`);
    })
    .on("text", (text) => listener.text?.(text))
    .on("cdata", (text) => listener.text?.(text.replaceAll("&", "&amp;")));
  let pending = "";
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8");
    pending += decoder.decode(chunk, { stream: true });
    // The parser starts an unfinished text anew with each piece, so the pieces double while no tag comes.
    if (pending.length < sinceTag) continue;
    sinceTag += pending.length;
    if (sinceTag > LIMITS.rowLength) throw tooLong();
    parser.write(pending);
    pending = "";
    if (listener.done) return;
  }
  parser.write(pending).end();
}

/** Gathers the text of a string, which may come in runs of several fonts, without its phonetic reading. */
export class RichText {
  private raw = "";
  private inText = false;
  private inReading = false;

  open(name: string): void {
    if (name === "rPh") this.inReading = true;
    else if (name === "t" || name === "v") this.inText = !this.inReading;
  }

  close(name: string): void {
    if (name === "rPh") this.inReading = false;
    this.inText = false;
  }

  text(text: string): void {
    if (!this.inText) return;
    this.raw += text;
    if (this.raw.length > LIMITS.cellLength) throw tooLong();
  }

  /** The text so far, still escaped. The next string starts here. */
  take(): string {
    const { raw } = this;
    this.raw = "";
    return raw;
  }
}
