import { parentPort, workerData } from 'node:worker_threads';
import start from 'replicad-opencascadejs';
import { serveTask } from '../kernel';
import type { Task } from '../task';

void serveTask(start, workerData as Task, (reply) => parentPort!.postMessage(reply));
