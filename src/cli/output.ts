// An output is written under a temporary name and renamed, so that the old file stays whole until the new one is. Any
// thread may append to it and finish it; the main one prepares, guards and discards it.
import { appendFileSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { Refusal } from '../problems/refusal';
import { exists } from './inputs';
import { cannotWrite, outputExists } from './problems';

/** Plain data, since it crosses to worker threads. */
export interface Output {
  path: string;
  temporary: string;
  force: boolean;
}

let serial = 0;

function refuseToReplace({ path, force }: Output): void {
  if (!force && exists(path)) throw new Refusal(outputExists({}, { path }));
}

export function prepare(path: string, force = false): Output {
  const name = `.stepsheet-${process.pid}-${Date.now()}-${++serial}.tmp`;
  const output = { path, force, temporary: join(dirname(path), name) };
  refuseToReplace(output);
  return output;
}

const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 } as const;
/** Each unfinished output, and how to stop the thread that writes it. */
const unfinished = new Map<Output, (() => Promise<void>) | undefined>();

function abandon(signal: NodeJS.Signals): void {
  void Promise.all([...unfinished.values()].map(async (stop) => stop?.())).then(() => {
    for (const output of unfinished.keys()) discard(output);
    process.exit(SIGNALS[signal as keyof typeof SIGNALS]);
  });
}

/**
 * Has Ctrl-C take the temporary file away. A handler waits for a busy main thread, and Ctrl-C then seems dead, so work
 * on that thread is guarded only from its first write.
 */
export function guard(output: Output, stop?: () => Promise<void>): void {
  if (unfinished.size === 0) for (const signal of Object.keys(SIGNALS)) process.on(signal, abandon);
  unfinished.set(output, stop);
}

function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw new Refusal(cannotWrite({}, { path, error }));
  }
}

export function append(output: Output, bytes: Uint8Array): void {
  if (isMainThread) guard(output);
  writing(output.path, () => {
    mkdirSync(dirname(output.path), { recursive: true });
    appendFileSync(output.temporary, bytes);
  });
}

/** Puts what was appended in its place, and says whether there was any. */
export function finish(output: Output): boolean {
  if (!exists(output.temporary)) return false;
  refuseToReplace(output);
  writing(output.path, () => renameSync(output.temporary, output.path));
  return true;
}

/** Ends every output, finished or not. */
export function discard(output: Output): void {
  if (exists(output.temporary)) rmSync(output.temporary);
  unfinished.delete(output);
  if (unfinished.size === 0) for (const signal of Object.keys(SIGNALS)) process.off(signal, abandon);
}
