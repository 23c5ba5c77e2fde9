// The script of the kernel's thread under Node. The build makes it into dist/kernel.js.
import { parentPort, workerData } from 'node:worker_threads';
import loadKernel from 'replicad-opencascadejs';
import { serveTask } from '../kernel';
import type { KernelTask } from '../task';

void serveTask(loadKernel, workerData as KernelTask, (reply) => parentPort!.postMessage(reply));
