// Files that are made from the declarations. `npm run generate` brings them up to date.
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { problemCatalogue } from '../../src/problems/finding';
import { template } from '../../src/index';
import { planTemplate } from '../../src/jobs/template';
import { columnReference, ruleReference } from '../support/references';

const partsOf = (bytes) => Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strFromU8(part)]);

// A module declares its kinds of problem when it is loaded.
const modules = import.meta.glob(['../../src/**/*.ts', '!**/*.d.ts', '!**/cli/main.ts', '!**/node/worker.ts']);
beforeAll(() => Promise.all(Object.values(modules).map((load) => load())));

test.each(['blank', 'example', 'requirements'])('templates/%s.xlsx is current', async (name) => {
  expect(partsOf(readFileSync(new URL(`../../templates/${name}.xlsx`, import.meta.url)))).toEqual(
    partsOf(await template({ [name]: true })),
  );
});

test('hints and their titles are within the lengths that Excel opens', async () => {
  expect(
    (await planTemplate({})).sheets
      .flatMap(({ columns }) => columns)
      .filter(({ header, hint }) => header.length > 32 || hint.length > 255),
  ).toEqual([]);
});

test('no two kinds of problem share an id', () => {
  const ids = problemCatalogue.map(({ id }) => id);
  expect(ids.filter((id, at) => ids.indexOf(id) !== at)).toEqual([]);
});

test('docs/columns.md is current', () => expect(columnReference()).toMatchFileSnapshot('../../docs/columns.md'));

test('docs/rules.md is current', () =>
  expect(ruleReference(problemCatalogue)).toMatchFileSnapshot('../../docs/rules.md'));
