export type Queue = <T>(work: () => Promise<T>) => Promise<T>;

/** Runs one piece of work at a time, so that none sees another's half done. */
export function newQueue(): Queue {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const done = last.then(work);
    last = done.catch(() => undefined);
    return done;
  };
}
