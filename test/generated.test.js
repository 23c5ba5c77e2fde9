// Files that are made from the declarations. `npm run generate` brings them up to date.
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { catalogue } from '../src/problems/finding';
import { columnLooks } from '../src/sheets/appearance';
import { SHEET_IDS } from '../src/sheets/sheets';
import { buildTemplate } from '../templates/build';
import { blankBook, exampleBook } from '../templates/example';
import { columnReference, ruleReference } from './support/references';

const partsOf = (bytes) => Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strFromU8(part)]);

// A module declares its kinds of problem when it is loaded.
const modules = import.meta.glob(['../src/**/*.ts', '!**/*.d.ts', '!**/cli/main.ts']);
beforeAll(() => Promise.all(Object.values(modules).map((load) => load())));

test.each([
  ['blank', blankBook],
  ['example', exampleBook],
])('templates/%s.xlsx is current', async (name, book) => {
  expect(partsOf(readFileSync(new URL(`../templates/${name}.xlsx`, import.meta.url)))).toEqual(
    partsOf(await buildTemplate(book())),
  );
});

test('hints and their titles are within the lengths that Excel opens', () => {
  expect(SHEET_IDS.flatMap(columnLooks).filter(({ header, hint }) => header.length > 32 || hint.length > 255)).toEqual(
    [],
  );
});

test('no two kinds of problem share an id', () => {
  const ids = catalogue.map(({ id }) => id);
  expect(ids.filter((id, at) => ids.indexOf(id) !== at)).toEqual([]);
});

test('docs/columns.md is current', () => expect(columnReference()).toMatchFileSnapshot('../docs/columns.md'));

test('docs/rules.md is current', () => expect(ruleReference(catalogue)).toMatchFileSnapshot('../docs/rules.md'));
