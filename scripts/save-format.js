// Saves the example in the newest format, for the compatibility test. A released format's files are never replaced.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportStep, importStep, template } from '../src/index';
import { FORMAT } from '../src/sheets/formats';
import { outputOf } from '../test/support/books.js';

const folder = join('test', 'formats', String(FORMAT));
if (existsSync(folder)) {
  console.error(`${folder} exists. If that format is not released yet, delete the folder and run this again.`);
  process.exit(1);
}

const example = await template({ example: true });
const ap242 = outputOf(await exportStep(example));
const files = {
  'example.xlsx': example,
  'ap242.stp': ap242,
  'ap214.stp': outputOf(await exportStep(example, { protocol: 'ap214' })),
  'imported.xlsx': outputOf(await importStep(ap242)),
  'flat.xlsx': outputOf(await importStep(ap242, { layout: 'flat' })),
};

mkdirSync(folder);
for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
console.log(`Saved ${folder}.`);
