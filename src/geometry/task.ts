// The conversation with a geometry kernel, which runs on a thread of its own so that it can be stopped.
import { Refusal } from '../problems/refusal';
import { kernelFailed } from './problems';

export interface Body {
  /** The instance number of the definition that it belongs to. */
  definition: number;
  /** In millimetres. */
  points: Float32Array;
  normals: Float32Array;
  triangles: Uint32Array;
}

export interface Placement {
  body: number;
  /** Three rows of four. */
  matrix: number[];
}

export interface Scene {
  bodies: Body[];
  /** Where each body stands in each definition. */
  placements: Map<number, Placement[]>;
}

/** A definition's closed solids together, in millimetres. */
export interface Solids {
  count: number;
  volume: number;
  area: number;
  /** From the largest down. */
  sizes: number[];
  /** Whether it also has faces that belong to no solid. */
  hasSurfaces: boolean;
}

export type WhyUnmeasured = 'no shape' | 'surface' | 'open';

export type Measure = Solids | WhyUnmeasured;

export interface Results {
  mesh: Scene;
  measure: Map<number, Measure>;
}

export interface KernelTask<Job extends keyof Results = keyof Results> {
  job: Job;
  step: Uint8Array;
  /** Instance numbers, each after those of its components. */
  definitions: number[];
  /** Those of them that are measured without the bodies of the definitions before them. */
  assemblies?: number[];
}

export type Reply = { fraction: number } | { result: Results[keyof Results] } | { failure: string };

/** Starts a new kernel on a task, and returns the way to stop it. A kernel that reads a second file can hang. */
export type Kernel = (task: KernelTask, reply: (reply: Reply) => void) => () => void;

/** A larger model would not fit the kernel's memory. */
export const MAX_MEGABYTES = 100;
/** The longest that reading the file, or any one part, may take. */
export const MAX_SECONDS = 180;

export interface Watch {
  progress?: (fraction: number) => void;
  signal?: AbortSignal;
}

export function runTask<Job extends keyof Results>(
  kernel: Kernel,
  task: KernelTask<Job>,
  { progress, signal }: Watch = {},
): Promise<Results[Job]> {
  return new Promise((resolve, reject) => {
    const refuse = (why: Parameters<typeof kernelFailed>[1]) => reject(new Refusal(kernelFailed({}, why)));
    if (task.step.length > MAX_MEGABYTES * 2 ** 20) return refuse({ why: 'size', detail: MAX_MEGABYTES });
    if (signal?.aborted) return refuse({ why: 'stopped', detail: '' });
    let timer: ReturnType<typeof setTimeout> | undefined;
    const end = () => {
      clearTimeout(timer);
      stop();
    };
    const giveUp = (why: Parameters<typeof refuse>[0]) => {
      end();
      refuse(why);
    };
    const wait = () => {
      clearTimeout(timer);
      timer = setTimeout(() => giveUp({ why: 'time', detail: MAX_SECONDS }), MAX_SECONDS * 1000);
    };
    const stop = kernel(task, (reply) => {
      if ('failure' in reply) return giveUp({ why: 'failure', detail: reply.failure });
      if ('fraction' in reply) {
        wait();
        return progress?.(reply.fraction);
      }
      end();
      resolve(reply.result as Results[Job]);
    });
    wait();
    signal?.addEventListener('abort', () => giveUp({ why: 'stopped', detail: '' }));
  });
}
