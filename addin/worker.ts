import { Workbench } from '../src/live/workbench';
import type { Answer, Call } from './core';
import { newQueue } from './queue';

const workbench = new Workbench();
const inTurn = newQueue();

async function answer({ id, part, method, args }: Call): Promise<void> {
  try {
    const target = part ? workbench[part] : workbench;
    const value: unknown = await Reflect.apply(Reflect.get(target, method) as () => unknown, target, args);
    postMessage({ id, value } satisfies Answer);
  } catch (error) {
    postMessage({ id, error: error instanceof Error ? error.message : String(error) } satisfies Answer);
  }
}

onmessage = ({ data }: MessageEvent<Call>) => inTurn(() => answer(data));
