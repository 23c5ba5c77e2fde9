import { isMainThread } from 'node:worker_threads';
import { optimiseSooner } from './engine';
import { serveTasks } from './thread';
import { runProgram } from './program';

if (isMainThread) {
  optimiseSooner();
  // A reader such as `head` may close the pipe early, and the output files must still be written.
  process.stdout.on('error', () => undefined);
  void runProgram(process.argv.slice(2)).then((code) => {
    process.exitCode = code;
  });
} else {
  serveTasks();
}
