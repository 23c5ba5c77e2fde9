// An output is written under a temporary name and renamed, so that the old file stays whole until the new one is. Any
// thread may append to it and finish it. Only the main thread prepares it, handles signals and cleans up.
import { appendFileSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { Refusal } from '../problems/refusal';
import { exists } from './inputs';
import { cannotWrite, outputExists } from './problems';

/** It crosses to worker threads, so it is plain data. */
export interface Output {
  path: string;
  temporary: string;
  force: boolean;
}

type StopWriter = () => Promise<void>;

/** By the shells' convention, each is 128 plus the signal's number. */
const SIGNAL_EXIT_CODES = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };
const SIGNALS = Object.keys(SIGNAL_EXIT_CODES);

/** Each unfinished output, and how to stop the worker that writes it, if a worker does. */
const unfinished = new Map<Output, StopWriter | undefined>();
let outputCount = 0;

function refuseToReplace({ path, force }: Output): void {
  if (!force && exists(path)) throw new Refusal(outputExists({}, { path }));
}

export function prepareOutput(path: string, force = false): Output {
  outputCount++;
  const name = `.stepsheet-${process.pid}-${Date.now()}-${outputCount}.tmp`;
  const output = { path, force, temporary: join(dirname(path), name) };
  refuseToReplace(output);
  return output;
}

function exitOnSignal(signal: keyof typeof SIGNAL_EXIT_CODES): void {
  // The writers stop first, or they would create their temporary files again.
  const stopping = [...unfinished.values()].map(async (stopWriter) => stopWriter?.());
  void Promise.all(stopping).then(() => {
    for (const output of unfinished.keys()) cleanUpOutput(output);
    process.exit(SIGNAL_EXIT_CODES[signal]);
  });
}

/**
 * Makes Ctrl-C delete the temporary file. A signal handler cannot run while the main thread is busy, so with one
 * installed Ctrl-C seems to do nothing. A job on the main thread therefore does not call this until it starts writing.
 */
export function discardOnSignal(output: Output, stopWriter?: StopWriter): void {
  if (unfinished.size === 0) {
    for (const signal of SIGNALS) process.on(signal, exitOnSignal);
  }
  unfinished.set(output, stopWriter);
}

function writeOrRefuse(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw new Refusal(cannotWrite({}, { path, error }));
  }
}

export function appendOutput(output: Output, bytes: Uint8Array): void {
  if (isMainThread) discardOnSignal(output);
  writeOrRefuse(output.path, () => {
    mkdirSync(dirname(output.path), { recursive: true });
    appendFileSync(output.temporary, bytes);
  });
}

/** Gives the temporary file its final name. Returns false if nothing was appended. */
export function finishOutput(output: Output): boolean {
  if (!exists(output.temporary)) return false;
  // A file may have appeared at this path while the job ran.
  refuseToReplace(output);
  writeOrRefuse(output.path, () => renameSync(output.temporary, output.path));
  return true;
}

/** Deletes the temporary file, if one is left. Call this for every output, finished or not. */
export function cleanUpOutput(output: Output): void {
  if (exists(output.temporary)) rmSync(output.temporary);
  unfinished.delete(output);
  if (unfinished.size === 0) {
    for (const signal of SIGNALS) process.off(signal, exitOnSignal);
  }
}
