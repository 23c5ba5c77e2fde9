import type { Lang } from '../src/live';
import type { Workbench } from '../src/live/workbench';

/** The workbench, across the thread that it runs on. */
export type Core = {
  [Method in keyof Workbench]: (
    ...args: Parameters<Workbench[Method]>
  ) => Promise<Awaited<ReturnType<Workbench[Method]>>>;
};

export interface Call {
  id: number;
  method: keyof Workbench;
  args: unknown[];
}

export interface Answer {
  id: number;
  value?: unknown;
  error?: string;
}

export function connect(worker: Worker, lang: Lang): Core {
  const waiting = new Map<number, (answer: Answer) => void>();
  let lastId = 0;
  let failure: string | undefined;
  worker.onmessage = ({ data }: MessageEvent<Answer>) => waiting.get(data.id)?.(data);
  worker.onerror = (event) => {
    failure = event.message || 'worker';
    for (const [id, settle] of waiting) settle({ id, error: failure });
  };
  const call = (method: keyof Workbench, args: unknown[]) =>
    new Promise((resolve, reject) => {
      if (failure !== undefined) throw new Error(failure);
      const id = ++lastId;
      waiting.set(id, ({ value, error }) => {
        waiting.delete(id);
        if (error === undefined) resolve(value);
        else reject(new Error(error));
      });
      worker.postMessage({ id, method, args } satisfies Call);
    });
  void call('setLanguage', [lang]).catch(() => undefined);
  return new Proxy({} as Core, {
    get:
      (_, method: keyof Workbench) =>
      (...args: unknown[]) =>
        call(method, args),
  });
}
