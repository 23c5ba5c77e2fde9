import { quote } from '../problems/finding';
import { cellOf } from '../sheets/book';
import { Speller } from '../spelling/speller';
import { rule } from './rule';

export const documentKindIsListed = rule<{ kind: string; suggestion?: string }>({
  id: 'document-kind-unlisted',
  severity: 'warning',
  about: 'Вида документа нет в перечне организации на листе «Виды документов».',
  basis: 'ГОСТ Р ИСО 10303-41, document.kind',
  message: {
    ru: ({ kind, suggestion }) =>
      `Вида ${quote(kind)} нет на листе «Виды документов».${suggestion ? ` Возможно, нужно ${quote(suggestion)}.` : ''} Выберите вид из перечня или дополните перечень.`,
    en: ({ kind, suggestion }) =>
      `«Виды документов» has no ${quote(kind)}.${suggestion ? ` Did you mean ${quote(suggestion)}?` : ''} Choose a kind from the list, or add to it.`,
  },
  check({ book }, report) {
    if (book.documentKinds.length === 0) return;
    const listed = new Set(book.documentKinds.map(({ name }) => name));
    const speller = new Speller(listed);
    for (const row of book.documents) {
      if (row.kind === '' || listed.has(row.kind)) continue;
      report(cellOf(row, 'kind'), { kind: row.kind, suggestion: speller.findNearestName(row.kind)?.name });
    }
  },
});
