import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';

const [workbook, step, back] = ['example.xlsx', 'example.stp', 'example-from-step.xlsx'].map((name) =>
  join('out', name),
);

for (const args of [
  ['template', '--example', '-o', workbook],
  ['check', workbook],
  ['export', workbook, '-o', step],
  ['import', step, '-o', back],
]) {
  console.log(`\n> stepsheet ${args.join(' ')}`);
  execFileSync(process.execPath, ['dist/cli.js', ...args, '--lang', 'en', '--force'], { stdio: 'inherit' });
}

console.log(`
The example workbook:   ${resolve(workbook)}
Its STEP file:          ${resolve(step)}
That file, imported:    ${resolve(back)}
To try it in a browser: ${resolve('dist', 'stepsheet.html')}`);
