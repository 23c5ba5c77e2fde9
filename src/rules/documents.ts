import { quote } from '../problems/finding';
import { cellOf } from '../sheets/book';
import { Speller } from '../spelling/speller';
import { rule } from './rule';

export const documentKindIsListed = rule<{ kind: string; near?: string }>({
  id: 'document-kind-unlisted',
  severity: 'warning',
  about: 'Вида документа нет в перечне организации на листе «Виды документов».',
  basis: 'ГОСТ Р ИСО 10303-41, document.kind',
  message: {
    ru: ({ kind, near }) =>
      `Вида ${quote(kind)} нет на листе «Виды документов».${near ? ` Возможно, нужно ${quote(near)}.` : ''} Выберите вид из перечня или дополните перечень.`,
    en: ({ kind, near }) =>
      `«Виды документов» has no ${quote(kind)}.${near ? ` Did you mean ${quote(near)}?` : ''} Choose a kind from the list, or add to it.`,
  },
  check({ book }, report) {
    if (book.documentKinds.length === 0) return;
    const listed = new Set(book.documentKinds.map(({ name }) => name));
    const speller = new Speller(listed);
    for (const row of book.documents)
      if (row.kind !== '' && !listed.has(row.kind))
        report(cellOf(row, 'kind'), { kind: row.kind, near: speller.nearest(row.kind)?.name });
  },
});
