import { withDocument } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

const LISTED = { 'Виды документов': [{ Наименование: 'ТУ' }] };

testRule('document-kind-unlisted', {
  valid: [
    { ...withDocument({ Вид: 'ТУ' }), ...LISTED },
    { ...withDocument({}), ...LISTED },
    withDocument({ Вид: 'паспорт' }),
  ],
  invalid: [[{ ...withDocument({ Вид: 'паспорт' }), ...LISTED }, 'Документы!C2']],
});
