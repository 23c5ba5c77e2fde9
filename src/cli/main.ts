import { isMainThread } from 'node:worker_threads';
import { optimiseSooner } from './engine';
import { serveTasks } from './pool';
import { runProgram } from './program';

if (isMainThread) {
  optimiseSooner();
  // A reader such as `head` may leave early; the files are still to be written.
  process.stdout.on('error', () => undefined);
  void runProgram(process.argv.slice(2)).then((code) => (process.exitCode = code));
} else serveTasks();
