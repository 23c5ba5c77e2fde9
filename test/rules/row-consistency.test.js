import { baseWith, withDocument, withProduct, withProperty, withRelation } from '../support/rule-books';
import { testRule } from '../support/rule-tester';

testRule('two-targets', {
  valid: [withProperty({ 'Элемент формы': '(форма)' })],
  invalid: [
    [
      baseWith({
        'Элементы формы': [{ Изделие: 'Вал', Элемент: 'a', 'Форма объекта': 'a' }],
        Объекты: [{ Наименование: 'a' }],
      }),
      'Элементы формы!C2',
    ],
    [
      baseWith({ ...withProperty({ Объект: 'a' }), Изделия: [], Версии: [], Объекты: [{ Наименование: 'a' }] }),
      'Свойства!C2',
    ],
  ],
});

testRule('reference-without-link', {
  valid: [withDocument({ Раздел: '2.1' })],
  invalid: [[withDocument({ Изделие: undefined, Раздел: '2.1', Требование: 'a' }), 'Документы!C2']],
});

testRule('document-not-a-product', {
  valid: [
    {
      ...withProduct('ТУ 1', { Вид: 'документ' }),
      Документы: withDocument({ 'Форма документа': 'бумажная' }).Документы,
    },
  ],
  invalid: [
    [withDocument({ 'Версия документа': '1' }), 'Документы!C2'],
    [withDocument({ Обозначение: 'Корпус', 'Форма документа': 'бумажная' }), 'Документы!C2'],
  ],
});

testRule('cell-not-applicable', {
  valid: [withRelation({ 'Версия 1': '001' })],
  invalid: [[withRelation({ Уровень: 'изделия', 'Версия 1': '001' }), 'Связи!E2']],
});

testRule('relation-without-properties', {
  valid: [{ ...withRelation({ Уровень: 'описания', Код: 'a' }), Свойства: [{ Свойство: 'P', Связь: 'a' }] }],
  invalid: [[{ ...withRelation({ Код: 'a' }), Свойства: [{ Свойство: 'P', Связь: 'a' }] }, 'Свойства!B2']],
});
