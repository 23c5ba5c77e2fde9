import { expect, test } from 'vitest';
import { looseLookup, skeleton, toCyrillic, toLatin } from '../../src/spelling/look-alikes';

test('only the letters that look alike change their alphabet', () => {
  expect(toCyrillic('BAZ')).toBe('\u0412\u0410Z');
  expect(toLatin('ВАЛ')).toBe('BA\u041b');
});

test.each([
  ['case', 'вал', 'ВАЛ'],
  ['alphabet', '\u0042ал', 'Вал'],
  ['ё', 'крепёж', 'крепеж'],
  ['the kind of dash', '7798\u201370', '7798-70'],
  ['the kind of space', 'Болт\u00a0 М8', 'Болт М8'],
  ['a soft hyphen', 'Кор\u00adпус', 'Корпус'],
])('a skeleton ignores %s', (_, first, second) => expect(skeleton(first)).toBe(skeleton(second)));

test('a skeleton keeps punctuation', () => expect(skeleton('1.10')).not.toBe(skeleton('110')));

test('a loose lookup ignores punctuation, and the first of two spellings wins', () => {
  const find = looseLookup([
    ['Ед. изм.', 'first'],
    ['ед изм', 'second'],
  ]);
  expect(find('ЕД.ИЗМ')).toBe('first');
  expect(find('Ед.')).toBeUndefined();
});
