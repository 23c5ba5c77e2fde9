// Prints the seconds of the quickest of eight runs of a job in one process: no start-up, and its code all compiled.
import { readFileSync } from 'node:fs';
import * as library from '../dist/index.js';

const [job, path] = process.argv.slice(2);
const input = readFileSync(path);
const times = [];
while (times.length < 8) {
  const start = performance.now();
  const { status } = await library[job](input, { write: () => undefined });
  if (status !== 'done') throw new Error(`${job} ended as ${status}`);
  times.push(performance.now() - start);
}
console.log(Math.min(...times) / 1000);
