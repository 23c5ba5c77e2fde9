import { createContext, useContext, useEffect, useState } from 'react';
import type { Lang } from '../../src/live';
import type { Core } from '../core';
import type { Texts } from '../texts';

export type Work = () => Promise<unknown>;

export interface App {
  core: Core;
  lang: Lang;
  texts: Texts;
  isBusy: boolean;
  /** Runs work behind a progress bar, and shows why if it fails. With no label, there is no bar. */
  run: (label: string | undefined, work: Work) => void;
  /** Moves the bar of the work that is running. */
  progress: (fraction: number) => void;
  fail: (error: unknown, retry?: () => void) => void;
}

export const AppContext = createContext<App | undefined>(undefined);

export const useApp = (): App => useContext(AppContext)!;

/** The latest answer to a question for the core. `ask` must keep its identity while the question is the same. */
export function useAnswer<T>(ask: () => Promise<T>): T | undefined {
  const { fail } = useApp();
  const [answer, setAnswer] = useState<T>();
  useEffect(() => {
    let isCurrent = true;
    ask().then((value) => isCurrent && setAnswer(value), fail);
    return () => void (isCurrent = false);
  }, [ask, fail]);
  return answer;
}
