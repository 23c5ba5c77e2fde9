import { baseWith, withProperty } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

const titled = (Значение) => baseWith({ Титул: [{ Параметр: 'Наименование', Значение }] });

// A Cyrillic letter takes four bytes of a STEP string, and a Latin letter one.
testRule('string-too-long', {
  valid: [
    withProperty({ Значение: 'я'.repeat(8000) }),
    withProperty({ Значение: 'z'.repeat(32_000) }),
    titled('я'.repeat(256)),
  ],
  invalid: [
    [withProperty({ Значение: 'я'.repeat(8200) }), 'Свойства!C2'],
    [titled('я'.repeat(257)), 'Титул!B2'],
  ],
});
