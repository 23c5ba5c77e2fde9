import { baseWith, CATEGORISED, categoryRelation, withDocument, withPropertyType } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

testRule('unused', {
  valid: [withPropertyType({}, {}), withDocument({})],
  invalid: [
    [
      baseWith({
        Документы: [{ Обозначение: 'a' }],
        'Типы свойств': [{ Наименование: 'a' }],
        Объекты: [{ Наименование: 'a' }],
      }),
      'Документы!A2',
      'Типы свойств!A2',
      'Объекты!A2',
    ],
  ],
});

testRule('category-without-products', {
  valid: [{ ...CATEGORISED, Связи: [categoryRelation('деталь', 'болты')] }],
  invalid: [[{ ...CATEGORISED, Связи: [categoryRelation('метизы', 'болты')] }, 'Связи!C2']],
});
