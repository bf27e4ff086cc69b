import type { SchemaElement } from "hyparquet";
import { parseFloat16 } from "hyparquet/src/convert.js";
import { damaged } from "../damage";
import { cellText } from "../table/cell-block";
import { clockText, dayText, durationText, momentText, NANOS_PER_DAY, NANOS_PER_MILLI, zoneOf } from "../time-labels";
import type { TypeHint } from "./arrow-schema";
import { checkRange } from "./byte-reader";
import { periodFormatter } from "./periods";

/** What the stored values of a column stand for. */
export interface CellType<Stored = unknown> {
  /** Two values that differ never have the same text. */
  text(value: Stored): string;
  /** For types that are numbers. The others are read from their text. */
  number?(value: Stored): number;
}

type Integer = number | bigint;

const NANOS_PER_UNIT = { MILLIS: NANOS_PER_MILLI, MICROS: 1000n, NANOS: 1n } as const;
/** The Julian day of 1 January 1970, for timestamps of 96 bits. */
const JULIAN_EPOCH = 2_440_588n;
/** pandas' "not a time", which fastparquet may store as it is. */
const NOT_A_TIME = -(2n ** 63n);
/** A double keeps so many digits of any decimal number. */
const SAFE_DIGITS = 15;
/** The most decimal places that PostgreSQL allows; other writers stop at 76. Each label is padded to its scale. */
const MAX_SCALE = 16_383;

const utf8 = new TextDecoder("utf-8", { fatal: true });
const hex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Bytes that are no text are spelled in hexadecimal: as U+FFFD, or trimmed of what looks like spaces, they would merge. */
function bytesText(bytes: Uint8Array, isText: boolean): string {
  try {
    const text = utf8.decode(bytes);
    if (isText || !/\p{Cc}/u.test(text)) return text.trim();
  } catch {
    // Not UTF-8.
  }
  return `0x${hex(bytes)}`;
}

/** The fewest digits that a narrow float rounds back from: 0.1, and not 0.10000000149011612. */
function shortest(value: number, narrow: (value: number) => number): number {
  if (Number.isInteger(value) || !Number.isFinite(value)) return value;
  for (let digits = 1; digits < SAFE_DIGITS; digits++) {
    const short = Number(value.toPrecision(digits));
    if (narrow(short) === value) return short;
  }
  return value;
}

/** The nearest number of half precision: 11 bits, in steps of at least 2^−24. */
function roundToHalf(value: number): number {
  const step = 2 ** Math.max(Math.floor(Math.log2(Math.abs(value))) - 10, -24);
  return Math.round(value / step) * step;
}

const HALF_FLOAT: CellType<Uint8Array> = {
  text: (bytes) => String(shortest(parseFloat16(bytes) as number, roundToHalf)),
  number(bytes) {
    const value = parseFloat16(bytes) as number;
    // The level 0.1 is stored as 0.09998, too far off to be tidied later as single precision is.
    return Math.abs(value) < 1 ? shortest(value, roundToHalf) : value;
  },
};

function decimalType(scale: number): CellType<Integer | Uint8Array> {
  const unscaled = (value: Integer | Uint8Array): Integer =>
    typeof value === "object" ? BigInt.asIntN(8 * value.length, BigInt(`0x0${hex(value)}`)) : value;
  const number = (value: Integer | Uint8Array): number => Number(`${unscaled(value)}e${-scale}`);
  return {
    number,
    text(value) {
      const [, sign, written] = /^(-?)(.*)$/.exec(String(unscaled(value))) as string[];
      const digits = written.padStart(scale + 1, "0");
      const [whole, fraction] = [digits.slice(0, digits.length - scale), digits.slice(digits.length - scale)];
      if (!/[1-9]/.test(fraction)) return sign + whole;
      if (written.replace(/0+$/, "").length <= SAFE_DIGITS) return String(number(value));
      return `${sign}${whole}.${fraction.replace(/0+$/, "")}`;
    },
  };
}

function intervalText(bytes: Uint8Array): string {
  const [months, days, millis] = [0, 4, 8].map((at) => viewOf(bytes).getUint32(at, true));
  return durationText(BigInt(days) * NANOS_PER_DAY + BigInt(millis) * NANOS_PER_MILLI, months);
}

function timeType(kind: TypeHint["kind"], nanosPerUnit: bigint, zoneName?: string): CellType<Integer> {
  const zone = kind === "timestamp" ? zoneOf(zoneName) : undefined;
  const spell = kind === "time" ? clockText : kind === "duration" ? durationText : (at: bigint) => momentText(at, zone);
  return {
    text: (value) => (value === NOT_A_TIME ? "" : spell(BigInt(value) * nanosPerUnit)),
    // As values, lengths of time count in their own unit.
    number: kind === "timestamp" ? undefined : (value) => (value === NOT_A_TIME ? Number.NaN : Number(value)),
  };
}

function integerType({ type, converted_type, logical_type }: SchemaElement, hint?: TypeHint): CellType<Integer> {
  if (converted_type === "DATE" || logical_type?.type === "DATE") return { text: (days) => dayText(Number(days)) };
  const [, oldKind, oldUnit] = /^(TIME|TIMESTAMP)_(MILLIS|MICROS)$/.exec(converted_type ?? "") ?? [];
  const timed = logical_type?.type === "TIME" || logical_type?.type === "TIMESTAMP" ? logical_type : undefined;
  if (timed || oldKind) {
    const nanosPerUnit = NANOS_PER_UNIT[timed?.unit ?? (oldUnit as keyof typeof NANOS_PER_UNIT)];
    if ((timed?.type ?? oldKind) === "TIMESTAMP") return timeType("timestamp", nanosPerUnit, hint?.detail);
    return timeType(hint?.kind === "duration" ? "duration" : "time", nanosPerUnit);
  }
  if (hint?.kind === "period") {
    const spell = periodFormatter(hint.detail ?? "");
    return { text: (ordinal) => (ordinal === NOT_A_TIME ? "" : spell(BigInt(ordinal))) };
  }
  if (hint?.nanosPerUnit) return timeType(hint.kind, hint.nanosPerUnit, hint.detail);
  if (!converted_type?.startsWith("UINT") && !(logical_type?.type === "INTEGER" && !logical_type.isSigned))
    return { text: String, number: Number };
  // A writer may have filled the bits beyond a narrow number with its sign.
  const bits = logical_type?.type === "INTEGER" ? logical_type.bitWidth : Number(converted_type?.slice("UINT_".length));
  const spare = bits === 8 || bits === 16 ? 32 - bits : 0;
  const unsigned = (value: Integer): Integer =>
    type === "INT64" ? BigInt.asUintN(64, BigInt(value)) : (Number(value) << spare) >>> spare;
  return { text: (value) => String(unsigned(value)), number: (value) => Number(unsigned(value)) };
}

function bytesType({ type, type_length, converted_type, logical_type }: SchemaElement): CellType<Uint8Array> {
  const kind = logical_type?.type ?? converted_type;
  const length = type === "FIXED_LEN_BYTE_ARRAY" ? type_length : undefined;
  if ((converted_type === "INTERVAL" && length !== 12) || (kind === "FLOAT16" && length !== 2)) throw damaged();
  if (converted_type === "INTERVAL") return { text: intervalText };
  if (kind === "FLOAT16") return HALF_FLOAT;
  if (kind === "UUID") return { text: (bytes) => hex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-") };
  const isText = kind === "STRING" || kind === "UTF8" || kind === "ENUM" || kind === "JSON";
  return { text: (bytes) => bytesText(bytes, isText) };
}

/** How to read the values of a column that is not nested, as they are stored. */
export function cellTypeOf(element: SchemaElement, hint: TypeHint | undefined): CellType {
  const { type, converted_type, logical_type } = element;
  if (logical_type?.type === "DECIMAL" || converted_type === "DECIMAL") {
    if (!/^INT(32|64)$|BYTE_ARRAY$/.test(type ?? "")) throw damaged();
    return decimalType(
      checkRange((logical_type?.type === "DECIMAL" ? logical_type.scale : element.scale) ?? 0, MAX_SCALE),
    );
  }
  if (type === "INT32" || type === "INT64") return integerType(element, hint);
  if (type === "BYTE_ARRAY" || type === "FIXED_LEN_BYTE_ARRAY") return bytesType(element);
  if (type === "FLOAT") return { text: (value) => String(shortest(value as number, Math.fround)), number: Number };
  if (type === "DOUBLE") return { text: String, number: Number };
  if (type !== "INT96") return { text: cellText };
  const zone = zoneOf(hint?.detail);
  return {
    text: (value: bigint) =>
      momentText(((value >> 64n) - JULIAN_EPOCH) * NANOS_PER_DAY + BigInt.asIntN(64, value), zone),
  };
}
