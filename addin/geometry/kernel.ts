import { runTask, type Kernel, type Results, type Watch } from '../../src/live';
import type { Core } from '../core';
import { Failure } from '../failure';

declare global {
  /** Set by the kernel's file. */
  var stepsheetKernel: { loader: string; wasm: string } | undefined;
}

const KERNEL_FILE = 'stepsheet-kernel.js';

const loadScript = () =>
  new Promise((onload, reject) => {
    const onerror = () => reject(new Failure(({ noKernel }) => noKernel(KERNEL_FILE)));
    document.head.append(Object.assign(document.createElement('script'), { src: KERNEL_FILE, onload, onerror }));
  });

/** The page has the worker's source inside it, and the pane has it beside it. */
function workerSource(): string {
  const inline = document.getElementById('geometry');
  return inline
    ? (JSON.parse(inline.textContent) as string)
    : `importScripts(${JSON.stringify(new URL('geometry.js', location.href))})`;
}

const browserKernel: Kernel = (task, reply) => {
  const { loader, wasm } = globalThis.stepsheetKernel!;
  const url = URL.createObjectURL(new Blob([loader, '\n', workerSource()], { type: 'text/javascript' }));
  const worker = new Worker(url);
  worker.onmessage = ({ data }: MessageEvent<Parameters<typeof reply>[0]>) => reply(data);
  worker.onerror = (event) => {
    event.preventDefault();
    reply({ failure: event.message });
  };
  worker.postMessage({ task, wasm });
  return () => {
    worker.terminate();
    URL.revokeObjectURL(url);
  };
};

/** Works on the known model. The kernel's file is loaded on first need. */
export async function compute<Job extends keyof Results>(core: Core, job: Job, watch: Watch): Promise<Results[Job]> {
  if (!globalThis.stepsheetKernel) await loadScript();
  return runTask(browserKernel, { ...(await core.geometryTask(job))!, job }, watch);
}
