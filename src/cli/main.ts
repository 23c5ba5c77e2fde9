import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { serveTasks } from './pool';
import { runProgram } from './program';

if (isMainThread) {
  // A run lasts seconds, so quick optimisation beats thorough: this saves a tenth of a large export. A V8 that lacks a
  // flag complains of it, so it is set only for the one that it was measured on, Node 20's.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // A reader such as `head` may leave early; the files are still to be written.
  process.stdout.on('error', () => undefined);
  void runProgram(process.argv.slice(2)).then((code) => (process.exitCode = code));
} else serveTasks();
