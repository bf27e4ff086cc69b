import { counted, type Report } from "@q/base/internal";

/** Takes what a reader has to say, and how far it has come. */
export interface Listener extends Report {
  progress(task: string, share: number): void;
}

/** A listener that counts faults. */
export interface Audience extends Listener {
  faults: number;
}

/** No audience names more faults than this. */
const KEPT_FAULTS = 1000;

/** What some work had to say: plain data, which can go from one thread to another. */
export interface Said {
  readonly warnings: readonly string[];
  readonly faults: readonly string[];
  /** The number of faults, of which only the first are kept. */
  readonly count: number;
}

/** Holds messages back, until it is their turn or it is sure that the work will not be done again. */
export class Notes implements Said {
  readonly warnings: string[] = [];
  readonly faults: string[] = [];
  count = 0;
  /** Warnings that are the same but for their file and numbers: the position of the first, and how many files follow. */
  private readonly kinds = new Map<string, { at: number; more: number; file: string }>();

  warn(message: string): void {
    this.warnings.push(message);
  }

  fail(message: string): void {
    if (this.count++ < KEPT_FAULTS) this.faults.push(message);
  }

  /** Takes over what the reading of one file had to say. */
  add(file: string, { warnings, faults, count }: Said): void {
    for (const warning of warnings) {
      const key = warning.replaceAll(file, "").replace(/\d[\d,]*|s\b/g, "");
      const kind = this.kinds.get(key);
      if (kind && kind.file !== file) kind.more++;
      else this.kinds.set(key, { at: this.warnings.push(warning) - 1, more: 0, file });
    }
    for (const fault of faults) this.fail(fault);
    this.count += count - faults.length;
  }

  /** Says it all, with one warning for many files. */
  tell(messages: Audience): void {
    for (const fault of this.faults) messages.fail(fault);
    messages.faults += this.count - this.faults.length;
    const more = new Map([...this.kinds.values()].map((kind) => [kind.at, kind.more]));
    this.warnings.forEach((warning, at) => {
      const others = more.get(at);
      messages.warn(others ? `${warning} Likewise in ${counted(others, "more file")}.` : warning);
    });
  }
}
