import type { Lang } from '../src/live';
import type { Workbench } from '../src/live/workbench';

type Remote<Local> = {
  [Name in keyof Local]: Local[Name] extends (...args: infer Args) => infer Value
    ? (...args: Args) => Promise<Awaited<Value>>
    : Remote<Local[Name]>;
};

/** The workbench, across the thread that it runs on. */
export type Core = Remote<Workbench>;

const PARTS = ['intake', 'file'] as const satisfies (keyof Workbench)[];

export interface Call {
  id: number;
  /** None for the workbench's own methods. */
  part?: (typeof PARTS)[number];
  method: string;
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
  const call = (request: Omit<Call, 'id'>) =>
    new Promise((resolve, reject) => {
      if (failure !== undefined) throw new Error(failure);
      const id = ++lastId;
      waiting.set(id, ({ value, error }) => {
        waiting.delete(id);
        if (error === undefined) resolve(value);
        else reject(new Error(error));
      });
      worker.postMessage({ id, ...request } satisfies Call);
    });
  const remote = (part?: Call['part']): object =>
    new Proxy(
      {},
      {
        get(_, method: string) {
          const inner = PARTS.find((name) => name === method);
          return inner ? remote(inner) : (...args: unknown[]) => call({ part, method, args });
        },
      },
    );
  const core = remote() as Core;
  void core.setLanguage(lang).catch(() => undefined);
  return core;
}
