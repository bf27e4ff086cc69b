// A message that names an option holds it between two noncharacters, until it is known who will read it.
const MARKED = /\ufdd0(\w+)(?: ([^\ufdd1]*))?\ufdd1/g;

/** The options that take numbers, and those that take lists of texts. Any other value is one text, even if it is 2020. */
const OF_NUMBERS = /^(header|lines|outOf|df|edges|bounds)$/;
const OF_TEXTS = /^(ignore|missing|by|aggOver|count|density|keys|series|quantiles|replicates)$/;

/** An option, by its name in the libraries, as a part of a message. `value` is as in a shell, a list from `listed`, or "false" for a switch that is off. */
export function option(name: string, value?: string): string {
  return `\ufdd0${name}${value === undefined ? "" : ` ${value}`}\ufdd1`;
}

/** A message for a user of the command: `--agg-over`, `--decimal ","`. */
export function asFlags(message: string): string {
  return message.replace(MARKED, (_, name: string, value?: string) => {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (value === "false") return flag.replace("--", "--no-");
    return value === undefined ? flag : `${flag} ${OF_TEXTS.test(name) ? value.replaceAll('", "', '","') : value}`;
  });
}

/** A flag's value as that of a library's option. */
function asCode(name: string, value: string): string {
  let items = [value.startsWith('"') || value === "false" ? value : JSON.stringify(value)];
  if (name === "lines" && /^\d+-\d*$/.test(value)) items = value.split("-").map((end) => end || "Infinity");
  else if (OF_NUMBERS.test(name) && value.split(",").every((item) => Number.isFinite(Number(item))))
    items = value.split(",");
  else if (OF_TEXTS.test(name))
    items = (value.match(/"(?:[^"\\]|\\.)*"|[^,\s][^,]*/g) ?? [])
      .filter((item) => item !== '""')
      .map((item) => (item.startsWith('"') ? item : JSON.stringify(item)));
  return items.length === 1 ? items[0] : `[${items.join(", ")}]`;
}

/** A message for a user of a library: `aggOver`, `decimal: ","`, in backticks. */
export function asOptions(message: string): string {
  return message.replace(MARKED, (_, name: string, value?: string) => {
    if (value === undefined) return `\`${name}\``;
    return `\`${name}: ${asCode(name, value)}\``;
  });
}
