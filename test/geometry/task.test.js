import { expect, test } from 'vitest';
import { runTask } from '../../src/geometry/task';

test.each([
  ['is stopped', 1, 'остановлен'],
  ['is given too large a model', 101 * 2 ** 20, 'больше 100 МБ'],
])('a kernel that %s is ended with a reason', async (_, size, words) => {
  const stopper = new globalThis.AbortController();
  let running = 0;
  const kernel = () => {
    running++;
    return () => running--;
  };
  const done = runTask(
    kernel,
    { job: 'mesh', step: new Uint8Array(size), definitions: [] },
    { signal: stopper.signal },
  );
  stopper.abort();
  expect([(await done.catch((error) => error)).finding.say('ru'), running]).toEqual([
    expect.stringContaining(words),
    0,
  ]);
});
