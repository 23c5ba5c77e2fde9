// Exports every workbook of a folder beside itself, and lists the errors of those that fail:
//   node export-folder.mjs FOLDER
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { exportStep } from 'stepsheet';

const folder = process.argv[2];
for (const name of (await readdir(folder)).filter((name) => /^[^~].*\.xlsx$/.test(name)).sort()) {
  const { output, problems } = await exportStep(await readFile(join(folder, name)), { lang: 'en' });
  if (output) await writeFile(join(folder, name.replace(/xlsx$/, 'stp')), output, { flag: 'wx' });
  else process.exitCode = 1;
  for (const { severity, sheet = '', cell = '', message } of problems) {
    if (severity === 'error') console.log(name, sheet, cell, message);
  }
}
