import { describe, expect, test } from 'vitest';
import { brief, problemsOf } from './books';

/**
 * Declares the tests of one rule. A `valid` case is a workbook with no problem at all. An `invalid` case is a workbook
 * followed by the cells that are its only problems, so a cascade fails.
 */
export function testRule(rule, { valid, invalid }) {
  describe(rule, () => {
    test.each(valid)('valid %#', (book) => expect(problemsOf(book)).toEqual([]));

    test.each(invalid)('invalid %#', (book, ...cells) => {
      expect(brief(problemsOf(book))).toEqual(cells.map((cell) => `${cell} ${rule}`.trim()));
      expect(problemsOf(book)[0].message).toMatch(/^(?!.*(undefined|\[object))[^]*[а-я]/);
      expect(problemsOf(book, 'en')[0].message).toMatch(/^(?!.*(undefined|\[object))[^]*[a-z]{3}/);
    });
  });
}
