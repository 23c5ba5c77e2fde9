import { expect, test } from 'vitest';
import { importedRecords } from '../../support/books';
import { hasShared, readShared, tableOf } from '../../support/shared';

test.skipIf(!hasShared).each(tableOf('corpus/EXPECTED.tsv'))(
  'the placeholders of $file are no rows',
  async ({ file }) => expect((await importedRecords(readShared(`corpus/${file}`))).Подписи).toBeUndefined(),
);
