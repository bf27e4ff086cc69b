import { compressors } from "hyparquet-compressors";
import { expect, test, vi } from "vitest";
import { decompressorOf } from "./decompress";

const zstdFrame = (...header) => Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, ...header);

test.each([
  ["a window of a gigabyte", zstdFrame(0, 20 << 3)],
  ["more content than the page", zstdFrame(0xa0, 0, 0, 0, 0x70)],
])("a zstd frame that claims %s never reaches the decoder", (_, frame) => {
  const ZSTD = vi.fn(() => new Uint8Array(300));
  expect(() => decompressorOf("ZSTD", { ZSTD })(frame, 300)).toThrow("it is damaged");
  expect(ZSTD).not.toHaveBeenCalled();
});

test.each([
  ["the window of the highest level", zstdFrame(0, 17 << 3, 0xff)],
  ["the size of the page", zstdFrame(0x60, 300 - 256, 0, 0xff)],
])("a zstd frame with %s is decoded", (_, frame) => {
  expect(decompressorOf("ZSTD", { ZSTD: () => new Uint8Array(300) })(frame, 300)).toHaveLength(300);
});

test("LZO is named, and not called damaged", () => {
  expect(() => decompressorOf("LZO", {})(new Uint8Array(5), 9)).toThrow("codec: LZO");
});

test("a literal of Snappy whose length would lead back to itself is refused", () => {
  const loop = Uint8Array.of(9, 0xfc, 0xfa, 0xff, 0xff, 0xff, 0, 0);
  expect(() => decompressorOf("SNAPPY", undefined)(loop, 9)).toThrow("it is damaged");
});

test("an empty page of LZ4, as Arrow writes it, is not damaged", () => {
  expect(decompressorOf("LZ4_RAW", compressors)(Uint8Array.of(0), 0)).toHaveLength(0);
});
