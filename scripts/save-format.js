// Saves the example in the newest format, for the compatibility test. A released format's files are never replaced.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportStep, importStep, template } from '../src/index';
import { FORMAT } from '../src/sheets/formats';

const folder = join('test', 'formats', String(FORMAT));
if (existsSync(folder)) {
  console.error(`${folder} exists. If that format is not released yet, delete the folder and run this again.`);
  process.exit(1);
}

async function outputOf(job) {
  const { output, problems } = await job;
  if (!output) throw new Error(JSON.stringify(problems));
  return output;
}

const example = await template({ example: true });
const ap242 = await outputOf(exportStep(example));
const files = {
  'example.xlsx': example,
  'ap242.stp': ap242,
  'ap214.stp': await outputOf(exportStep(example, { protocol: 'ap214' })),
  'imported.xlsx': await outputOf(importStep(ap242)),
  'flat.xlsx': await outputOf(importStep(ap242, { layout: 'flat' })),
};

mkdirSync(folder);
for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
console.log(`Saved ${folder}.`);
