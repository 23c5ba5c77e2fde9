import { Workbench } from '../src/live/workbench';
import type { Answer, Call } from './core';

const workbench = new Workbench();
let queue = Promise.resolve();

async function answer({ id, method, args }: Call): Promise<void> {
  try {
    const value: unknown = await Reflect.apply(workbench[method].bind(workbench), undefined, args);
    postMessage({ id, value } satisfies Answer);
  } catch (error) {
    postMessage({ id, error: error instanceof Error ? error.message : String(error) } satisfies Answer);
  }
}

// One call at a time, so that none sees another's work half done.
onmessage = ({ data }: MessageEvent<Call>) => void (queue = queue.then(() => answer(data)));
