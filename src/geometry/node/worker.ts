import { parentPort, workerData } from 'node:worker_threads';
import start from 'replicad-opencascadejs';
import { serveTask } from '../kernel';
import type { KernelTask } from '../task';

void serveTask(start, workerData as KernelTask, (reply) => parentPort!.postMessage(reply));
