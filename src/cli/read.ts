// Reads inputs from the disk, and turns the system's errors into refusals.
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isGzip } from '../bytes/deflate';
import { isZip, readZip, unpackedSize } from '../bytes/zip';
import type { WorkbookInput } from '../index';
import { enforceLimit } from '../problems/limits';
import { Refusal } from '../problems/refusal';
import { CSV_FILES, csvFilesIn, isFolder } from './inputs';
import { cannotRead } from './problems';

/** Enough to recognise ZIP and gzip. */
const SIGNATURE_BYTES = 4;
/** One byte of CSV holds as much data as about this many bytes of XML or STEP. */
const CSV_DENSITY = 20;

function readOrRefuse<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(cannotRead({}, { path, error }));
  }
}

export function readBytes(path: string): Uint8Array {
  return readOrRefuse(path, () => {
    enforceLimit('fileBytes', statSync(path).size);
    return readFileSync(path);
  });
}

/** Reads a file, or a folder's CSV files by the names of their sheets. */
export function readInput(path: string): WorkbookInput {
  if (!isFolder(path)) return readBytes(path);
  const names = readOrRefuse(path, () => csvFilesIn(path));
  return Object.fromEntries(names.map((name) => [name.replace(CSV_FILES, ''), readBytes(join(path, name))]));
}

function readSignature(path: string): Uint8Array {
  const file = openSync(path, 'r');
  try {
    const signature = new Uint8Array(SIGNATURE_BYTES);
    readSync(file, signature);
    return signature;
  } finally {
    closeSync(file);
  }
}

/** About how many bytes of XML or STEP an input holds once unpacked. A result of `limit` or more means only "large". */
export function estimateSize(path: string, limit: number): number {
  try {
    const files = isFolder(path) ? csvFilesIn(path).map((name) => join(path, name)) : [path];
    const size = files.reduce((sum, file) => sum + statSync(file).size, 0);
    if (files.some((file) => CSV_FILES.test(file))) return size * CSV_DENSITY;
    // A pipe has a size of 0. Its signature must not be read, because a pipe can be read only once.
    if (size === 0 || size >= limit) return size;
    const signature = readSignature(path);
    if (isZip(signature)) return unpackedSize(readZip(readFileSync(path)));
    // A gzip file is not unpacked to measure it, so it counts as large.
    return isGzip(signature) ? limit : size;
  } catch {
    // The job will report what is wrong with the input.
    return 0;
  }
}
