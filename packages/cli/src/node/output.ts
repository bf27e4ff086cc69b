import { resolve } from "node:path";
import { UsageError } from "@q/base/internal";
import type { Columns, Encoder } from "../output/encoder";
import { encoderFor, formatOf, type Shape } from "../output/format";
import { openTableWriter, type TableWriter } from "../output/writer";
import { parseWhole } from "../question";
import { isTerminal, type Messages } from "./messages";
import { commit, Sink } from "./sink";

/** The flags that say where results go and how they look, as typed. */
export interface OutputFlags {
  readonly format?: Shape["format"];
  readonly output?: string;
  readonly digits?: string;
  readonly hub?: boolean;
  readonly plot?: string;
}

/** Milliseconds of work between two chances to handle an interrupt. */
const SLICE = 100;

/** Where a run's table and plot go. It checks its flags and files at once, and replaces a file only on success. */
export class Output {
  /** Whether the result is an aligned table for people to read, as on a terminal. */
  readonly forReading: boolean;
  /** Whether a plot is asked for. */
  readonly plots: boolean;
  private readonly flags: OutputFlags;
  private readonly messages: Messages;
  private readonly shape: Shape;
  private readonly sink: Sink;
  private readonly plotSink: Sink | undefined;
  private encoder: Encoder | undefined;
  private nextPause = 0;

  constructor(flags: OutputFlags, messages: Messages) {
    const { plot } = flags;
    const path = flags.output === "-" ? undefined : flags.output;
    if (plot !== undefined && !/\.svg$/i.test(plot))
      throw new UsageError(`--plot writes SVG; end its name, ${plot}, in .svg.`);
    if (plot !== undefined && path !== undefined && resolve(plot) === resolve(path))
      throw new UsageError("--plot and -o name the same file.");
    const terminal = path === undefined && isTerminal(1);
    this.flags = flags;
    this.messages = messages;
    this.shape = {
      ...formatOf(path, flags.format, terminal && !flags.hub ? "table" : "csv", messages),
      digits: flags.digits === undefined ? undefined : parseWhole("--digits", flags.digits, 1, 17),
      colour: terminal && !process.env.NO_COLOR && process.env.TERM !== "dumb",
      terminal,
    };
    this.forReading = this.shape.format === "table";
    this.plots = plot !== undefined;
    this.sink = new Sink(path, () => terminal && messages.clearProgress(), this.plots);
    this.plotSink = plot === undefined ? undefined : new Sink(plot);
  }

  /** Starts the result. */
  async open(columns: Columns): Promise<Encoder> {
    this.encoder = await encoderFor(columns, this.shape, (data) => this.sink.write(data));
    this.nextPause = Date.now() + SLICE;
    return this.encoder;
  }

  /** Starts a result of plain rows: labels, then numbers. Those named in `exact`, such as counts, are never rounded. */
  table(labelNames: readonly string[], valueNames: readonly string[], exact?: readonly string[]): Promise<TableWriter> {
    return openTableWriter(labelNames, valueNames, (columns) => this.open({ ...columns, exact }), this.messages);
  }

  /** Whether a long loop should now await `pause`. */
  get due(): boolean {
    return Date.now() >= this.nextPause;
  }

  /** Lets an interrupt be handled. */
  async pause(): Promise<void> {
    await new Promise(setImmediate);
    this.nextPause = Date.now() + SLICE;
  }

  /** Ends the result, and puts the files in place. `draw` gives the SVG text, and is called only for `--plot`. */
  async finish(draw: () => string | Promise<string>): Promise<void> {
    this.encoder?.end();
    await this.pause();
    this.messages.sayFaults();
    // Drawn first, so that a plot that fails leaves every file as it was.
    this.plotSink?.write(await draw());
    commit([...this.toCommit(this.plotSink, this.flags.plot), ...this.toCommit(this.sink, this.flags.output)]);
  }

  /** The sink, unless it would replace a file with a result that has errors. */
  private toCommit(sink: Sink | undefined, path: string | undefined): Sink[] {
    if (!sink?.replaces || this.messages.faults === 0) return sink ? [sink] : [];
    this.messages.warn(
      `${path} is left as it was, because of the errors; write to a new file to get the valid results.`,
    );
    return [];
  }
}
