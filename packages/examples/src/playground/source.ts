import { type DistributionOptions, type PlainTable, readTable, type TableData } from "@q/table";
import type { Form } from "./form";
import { readerOptions } from "./reader-options";

/** What a reader returned, and what it said on the way. */
interface Outcome {
  readonly value: unknown;
  readonly warnings: readonly string[];
  readonly faults: readonly Error[];
}

type Reader<Data, T, Options> = (data: Data, options?: Options) => Promise<T>;

/** Each reader's latest work, so that choosing another forecast does not read a large file again. */
const latest = new Map<unknown, { inputs: readonly unknown[]; outcome: Promise<Outcome> }>();

/** Calls a reader, unless `slot` holds the same call. Forecasts or groups that are faulty are left out, unless all are. */
export async function remembered<Data, T, Options extends DistributionOptions>(
  reader: Reader<Data, T, Options>,
  data: NoInfer<Data>,
  options: NoInfer<Partial<Options>>,
  warn: (message: string) => void,
  slot: unknown = reader,
): Promise<T> {
  const inputs = [JSON.stringify(options), data].flat();
  let last = latest.get(slot);
  if (last?.inputs.length !== inputs.length || last.inputs.some((input, i) => input !== inputs[i])) {
    const [warnings, faults]: [string[], Error[]] = [[], []];
    const onWarning = ({ message }: { message: string }) => warnings.push(message);
    const onError = (reader as unknown) === readTable ? {} : { onError: (error: Error) => faults.push(error) };
    const reading = reader(data, { ...options, onWarning, ...onError } as DistributionOptions as Options);
    last = { inputs, outcome: reading.then((value) => ({ value, warnings, faults })) };
    latest.set(slot, last);
  }
  const { value, warnings, faults } = await last.outcome;
  if (Array.isArray(value) && value.length === 0)
    throw faults[0] ?? new Error(`${options.name ?? "The input"} has no values.`);
  for (const warning of warnings) warn(warning);
  if (faults.length > 0)
    warn(`${faults[0].message} It is left out${faults.length > 1 ? `, as are ${faults.length - 1} more` : ""}.`);
  return value as T;
}

/** Reads the page's file, or else its text. */
export function readInput<T, Options extends DistributionOptions>(
  reader: Reader<TableData, T, Options>,
  form: Form,
  own: NoInfer<Partial<Options>>,
  warn: (message: string) => void,
): Promise<T> {
  const options = { name: form.file?.name ?? "The input", ...own, ...readerOptions(form) };
  return remembered(reader, form.file ?? form.text, options, warn);
}

/** The input as plain rows. The kind's own reader repeats its warnings. */
export function plainTable(form: Form): Promise<PlainTable> {
  return readInput(readTable, { ...form, kind: "sample" }, {}, () => {});
}

/** No list of levels or points that lacks a header is longer than this many bytes. */
const BARE_LENGTH = 1 << 18;

/** The input's text, if it is short enough to be two bare columns. */
export async function shortText({ file, text }: Form): Promise<string> {
  return file ? (file.size <= BARE_LENGTH ? file.text() : "") : text;
}
