import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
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

export function readInput(path: string): WorkbookInput {
  if (!isFolder(path)) return readBytes(path);
  return Object.fromEntries(
    reading(path, () => csvFilesIn(path)).map((name) => [name.replace(CSV_FILES, ''), readBytes(join(path, name))]),
  );
}
