// Starts the geometry kernel under Node, on a worker thread that runs worker.ts.
import { Worker } from 'node:worker_threads';
import type { Kernel } from '../task';

export const nodeKernel: Kernel = (task, reply) => {
  // The build bundles worker.ts as kernel.js, beside the bundles of the command and the library.
  const script = new URL(/* webpackIgnore: true */ './kernel.js', import.meta.url);
  const worker = new Worker(script, { workerData: task, execArgv: [] });
  worker.on('message', reply);
  worker.on('error', ({ message }) => reply({ failure: message }));
  return () => {
    void worker.terminate();
  };
};
