/** Writers escape a folder's name as in a URL. One that does not decode was not escaped. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The columns that folders named `key=value` give a file, from the parts of its path. Of two with one key, the inner counts. */
export function partitionColumns(parts: readonly string[]): [name: string, label: string][] {
  const pairs = parts.slice(0, -1).flatMap((folder): [string, string][] => {
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
    return key ? [[decoded(key), value === "__HIVE_DEFAULT_PARTITION__" ? "" : decoded(value)]] : [];
  });
  return [...new Map(pairs)];
}
