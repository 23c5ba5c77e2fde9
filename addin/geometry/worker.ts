// The thread on which the geometry kernel runs. kernel.ts joins this script to the end of the kernel's loader.
import type { KernelTask } from '../../src/live';
import { serveTask } from '../../src/live/kernel';

/** Defined by the loader: see scripts/kernel-file.js. */
declare const startKernel: Parameters<typeof serveTask>[0];

/** Turns gzip in Base64 back into bytes. */
function unpack(base64: string): Promise<ArrayBuffer> {
  const binary = atob(base64);
  const gzip = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  const stream = new Blob([gzip]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(stream).arrayBuffer();
}

onmessage = ({ data: { task, wasm } }: MessageEvent<{ task: KernelTask; wasm: string }>) => {
  const start: typeof startKernel = async (options) => startKernel({ ...options, wasmBinary: await unpack(wasm) });
  return serveTask(start, task, (reply) => postMessage(reply));
};
