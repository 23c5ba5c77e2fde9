import { withProduct, withProperty } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

testRule('reserved-word', {
  valid: [withProduct('X', { Категории: 'assembly' })],
  invalid: [
    [withProduct('X', { Категории: 'a; document' }), 'Изделия!C4'],
    [withProperty({ Свойство: 'centre of mass' }), 'Свойства!B2'],
  ],
});
