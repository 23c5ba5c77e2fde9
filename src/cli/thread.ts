import { parentPort, Worker } from 'node:worker_threads';
import { Refusal } from '../problems/refusal';
import { failure, type Outcome } from './outcome';
import { outOfMemory } from './problems';
import { runTask, type FileTask } from './task';

/** Runs tasks one after another on a worker thread, and starts a new worker if that one dies. */
export class TaskThread {
  private worker?: Worker;

  run(task: FileTask): Promise<Outcome> {
    // The worker runs the same script as the main thread. On a worker, main.ts calls `serveTasks`.
    this.worker ??= new Worker(process.argv[1]!);
    const { worker } = this;
    return new Promise((resolve) => {
      const settle = (outcome: Outcome) => {
        worker.off('message', settle);
        worker.off('error', fail);
        resolve(outcome);
      };
      const fail = (error: NodeJS.ErrnoException) => {
        this.worker = undefined;
        const cause = error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new Refusal(outOfMemory({})) : error;
        settle(failure(cause, task.flags.lang));
      };
      worker.on('message', settle);
      worker.on('error', fail);
      worker.postMessage(task);
    });
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }
}

/** The worker's side of a `TaskThread`. */
export function serveTasks(): void {
  parentPort?.on('message', (task: FileTask) => {
    void runTask(task).then((outcome) => parentPort?.postMessage(outcome));
  });
}
