import { DataError } from "../errors";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  Z_BUF_ERROR: "the gzip data ends too early",
  Z_DATA_ERROR: "the gzip data is damaged",
};

/** The error for something that the system or a format's library would not do, such as "Cannot read a.csv". */
export function cannot(action: string, error: unknown): DataError {
  if (error instanceof DataError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new DataError(`Cannot ${action}: ${REASONS[code] ?? message}.`);
}
