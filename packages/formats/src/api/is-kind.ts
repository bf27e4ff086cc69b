/** Whether a value has one of these tags, such as "Blob". `instanceof` fails for what another frame or worker made. */
export function isKind(value: unknown, ...tags: string[]): boolean {
  return tags.includes(Object.prototype.toString.call(value).slice(8, -1));
}
