import {
  BASE,
  baseWith,
  contextsOfShaft,
  TWO_VERSIONS,
  withDocument,
  withElement,
  withProduct,
  withProperty,
  withRelation,
  withUsage,
} from '../support/rule-books';
import { testRule } from '../support/rule-tester';

const signed = (...rows) =>
  baseWith({ Подписи: rows.map((row) => ({ Изделие: 'Вал', Роль: 'разработал', Фамилия: 'Иванов', ...row })) });

testRule('duplicate-key', {
  valid: [
    withProduct('вал'),
    TWO_VERSIONS,
    withDocument({ Роль: 'a' }, { Роль: 'b' }),
    signed({}, { Роль: 'проверил' }),
  ],
  invalid: [
    [signed({}, { Версия: '001' }), 'Подписи!C3'],
    [baseWith({ Титул: [{ Параметр: 'Автор' }, { Параметр: 'Автор' }] }), 'Титул!A3'],
    [baseWith({ Изделия: [BASE.Изделия[0]] }), 'Изделия!A4'],
    [{ ...withProperty({}), Версии: [...BASE.Версии, BASE.Версии[1]] }, 'Версии!B4'],
    [baseWith(contextsOfShaft('a', 'a')), 'Описания!B3'],
    [withElement({ Элемент: 'a' }, { Элемент: 'a' }), 'Элементы формы!B3'],
    [withUsage({ Код: 'a' }, { Код: 'a' }), 'Состав!C3'],
    [withRelation({ Код: 'a' }, { Код: 'a' }), 'Связи!E3'],
    [withRelation({}, {}), 'Связи!B3'],
    [withDocument({}, {}), 'Документы!A3'],
  ],
});

testRule('duplicate-property', {
  valid: [withProperty({}, { Условия: 'a' }, { Изделие: 'Корпус' })],
  invalid: [[withProperty({ Значение: 1 }, { Значение: 2 }), 'Свойства!B3']],
});

testRule('duplicate-position', {
  valid: [withUsage({}, {}, { Позиция: '1' }, { Позиция: '01' })],
  invalid: [[withUsage({ Позиция: '1' }, { Позиция: 1 }), 'Состав!C3']],
});

testRule('document-conflict', {
  valid: [withDocument({}, { Вид: 'ТУ', Роль: 'a' }, { Вид: 'ТУ', Роль: 'b' })],
  invalid: [[withDocument({ Вид: 'ТУ' }, { Вид: 'ГОСТ', Роль: 'a' }), 'Документы!C3']],
});
