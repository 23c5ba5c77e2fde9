import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isGzip } from '../bytes/deflate';
import { isZip, readZip, unpackedSize } from '../bytes/zip';
import type { WorkbookInput } from '../index';
import { enforce } from '../problems/limits';
import { Refusal } from '../problems/refusal';
import { CSV_FILES, csvFilesIn, isFolder } from './inputs';
import { cannotRead } from './problems';

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(cannotRead({}, { path, error }));
  }
}

export function readBytes(path: string): Uint8Array {
  return reading(path, () => {
    enforce('fileBytes', statSync(path).size);
    return readFileSync(path);
  });
}

function headOf(path: string): Uint8Array {
  const [file, head] = [openSync(path, 'r'), new Uint8Array(4)];
  try {
    readSync(file, head);
    return head;
  } finally {
    closeSync(file);
  }
}

/** CSV says in one byte what XML and STEP say in about this many. */
const CSV_DENSITY = 20;

/** About how many bytes of XML or STEP an input holds, counted no further than `enough`. */
export function weightOf(path: string, enough: number): number {
  try {
    const files = isFolder(path) ? csvFilesIn(path).map((name) => join(path, name)) : [path];
    const size = files.reduce((sum, file) => sum + statSync(file).size, 0);
    if (files.some((file) => CSV_FILES.test(file))) return size * CSV_DENSITY;
    // A pipe has no size, and could not be read twice.
    if (size === 0 || size >= enough) return size;
    const head = headOf(path);
    if (isZip(head)) return unpackedSize(readZip(readFileSync(path)));
    return isGzip(head) ? enough : size;
  } catch {
    // The job will say what is wrong with it.
    return 0;
  }
}

export function readInput(path: string): WorkbookInput {
  if (!isFolder(path)) return readBytes(path);
  return Object.fromEntries(
    reading(path, () => csvFilesIn(path)).map((name) => [name.replace(CSV_FILES, ''), readBytes(join(path, name))]),
  );
}
