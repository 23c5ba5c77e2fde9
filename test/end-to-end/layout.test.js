// The tests of src/FOLDER/NAME.ts are in test/FOLDER/NAME.test.js.
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';

const NOT_MIRRORED = ['browser', 'end-to-end', 'long'];

const sourceOf = (path) => new URL(`../../src/${path.replace(/\.test\.js$/, '.ts')}`, import.meta.url);

test('every test file under a mirrored folder is named after a source file', () => {
  const mirrored = readdirSync(new URL('..', import.meta.url), { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.endsWith('.test.js') && !NOT_MIRRORED.includes(path.split('/')[0]));
  expect(mirrored).toContain('rules/index.test.js');
  expect(mirrored.filter((path) => !existsSync(sourceOf(path)))).toEqual([]);
});
