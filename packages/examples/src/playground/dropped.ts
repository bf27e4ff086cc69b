// Turns what the user drops or chooses into files with their paths.

/** A file with its path below what was dropped. It is a source of `@q/hub`. */
export interface Picked {
  readonly path: string;
  readonly data: File;
}

/** The files of a file dialog, which gives a path only to those of a folder. */
export const chosenFiles = (files: Iterable<File>): Picked[] =>
  Array.from(files, (data) => ({ path: data.webkitRelativePath || data.name, data }));

async function filesIn(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile) {
    const data = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), data }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  // A browser lists a folder a hundred entries at a time.
  for (let count = -1; count < children.length; ) {
    count = children.length;
    children.push(...(await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))));
  }
  // A hub's .git may hold more files than the hub.
  return (await Promise.all(children.filter(({ name }) => !name.startsWith(".")).map(filesIn))).flat();
}

/** The files of a drop, and those in its folders. It must be called while the event is handled. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<Picked[]> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  return entries.some(({ isDirectory }) => isDirectory)
    ? (await Promise.all(entries.map(filesIn))).flat()
    : chosenFiles(files);
}
