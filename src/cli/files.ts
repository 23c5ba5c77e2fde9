import { mkdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { WorkbookInput } from '../index';
import { enforce } from '../problems/limits';
import { Refusal } from '../problems/refusal';
import { CSV_FILES, csvFilesIn, exists, isFolder } from './inputs';
import { cannotRead, cannotWrite, outputExists } from './problems';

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

export function refuseToReplace(path: string, force: boolean): void {
  if (!force && exists(path)) throw new Refusal(outputExists({}, { path }));
}

const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 } as const;
const unfinished = new Set<string>();
let serial = 0;

function abandon(signal: NodeJS.Signals): void {
  for (const path of unfinished) rmSync(path, { force: true });
  process.exit(SIGNALS[signal as keyof typeof SIGNALS]);
}

/**
 * Writes under a temporary name and renames, so that the old file stays whole until the new one is. Signals are
 * caught only meanwhile: a handler would otherwise wait for a busy thread, and Ctrl-C would seem dead.
 */
export async function writeWhole(path: string, bytes: Uint8Array, force: boolean): Promise<void> {
  const temporary = join(dirname(path), `.stepsheet-${process.pid}-${++serial}.tmp`);
  if (unfinished.add(temporary).size === 1) for (const signal of Object.keys(SIGNALS)) process.on(signal, abandon);
  let created = false;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const file = await open(temporary, 'wx');
    created = true;
    await file.writeFile(bytes).finally(() => file.close());
    refuseToReplace(path, force);
    renameSync(temporary, path);
  } catch (error) {
    if (created) rmSync(temporary, { force: true });
    throw error instanceof Refusal ? error : new Refusal(cannotWrite({}, { path, error }));
  } finally {
    unfinished.delete(temporary);
    if (unfinished.size === 0) for (const signal of Object.keys(SIGNALS)) process.off(signal, abandon);
  }
}
