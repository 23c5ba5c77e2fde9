import { parentPort, Worker } from 'node:worker_threads';
import { Refusal } from '../problems/refusal';
import { outOfMemory } from './problems';
import { failure, runTask, type Outcome, type FileTask } from './task';

/** Runs tasks one after another on a thread of its own, and starts a new thread if one dies. */
export class Lane {
  private worker?: Worker;

  run(task: FileTask): Promise<Outcome> {
    // The command's own file serves tasks when it is loaded as a worker.
    const worker = (this.worker ??= new Worker(process.argv[1]!));
    return new Promise((resolve) => {
      const settle = (outcome: Outcome) => {
        worker.off('message', settle).off('error', fail);
        resolve(outcome);
      };
      const fail = (error: NodeJS.ErrnoException) => {
        this.worker = undefined;
        settle(
          failure(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new Refusal(outOfMemory({})) : error, task.flags.lang),
        );
      };
      worker.on('message', settle).on('error', fail).postMessage(task);
    });
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }
}

export function serveTasks(): void {
  parentPort?.on('message', (task: FileTask) => {
    void runTask(task).then((outcome) => parentPort?.postMessage(outcome));
  });
}
