import { expect, test } from 'vitest';
import { check } from '../../src/index';
import { schemaOf } from '../support/schema';
import { stepFile } from '../support/step';

test.each(['ENTITY a; x : ; END_ENTITY;', 'USE FROM other;'])(
  'a schema that does not read is refused with its line: %s',
  async (body) => {
    expect(await check(stepFile(''), { schema: schemaOf(body), lang: 'en' })).toMatchObject({
      status: 'unreadable',
      problems: [{ rule: 'schema-unreadable', message: expect.stringContaining('line 2') }],
    });
  },
);
