// Follows the kernel's loader in one script.
import type { KernelTask } from '../../src/live';
import { serveTask } from '../../src/live/kernel';

declare const startKernel: Parameters<typeof serveTask>[0];

function unpacked(wasm: string): Promise<ArrayBuffer> {
  const packed = atob(wasm);
  const bytes = new Uint8Array(packed.length).map((_, at) => packed.charCodeAt(at));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

onmessage = ({ data: { task, wasm } }: MessageEvent<{ task: KernelTask; wasm: string }>) =>
  serveTask(
    async (options) => startKernel({ ...options, wasmBinary: await unpacked(wasm) }),
    task,
    (reply) => postMessage(reply),
  );
