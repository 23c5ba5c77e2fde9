import { expect, test } from 'vitest';
import { joinNotes, joinTies, splitNotes, splitTies } from '../../src/sheets/hidden-cell';

// These forms are saved in users' workbooks.
test('ties are written, and read back whatever the designation holds', () => {
  const ties = { origin: '#12 #13', inlineOrigins: new Map([['version', '#13']]), formerId: 'A|id=B' };
  expect(joinTies(ties)).toBe('#12 #13|version=#13|id=A|id=B');
  const read = splitTies(joinTies(ties));
  expect(read).toMatchObject({ origin: '#12 #13', formerId: 'A|id=B' });
  expect(read.inlineOrigins.get('version')).toBe('#13');
});

test("a cell with only the row's own instances has no ties", () => expect(splitTies('#12 #13')).toBeUndefined());

test('notes follow the ties, and have no bar of their own', () => {
  const notes = { mass: { quantity: '1 кг', material: 'a|b' } };
  const text = joinNotes('#12', notes);
  expect(text).toBe('#12|{"mass":{"quantity":"1 кг","material":"a\\u007cb"}}');
  expect(splitNotes(text)).toEqual({ ties: '#12', notes });
  expect(joinNotes('#12', {})).toBe('#12');
});

test('text that only looks like notes stays with the ties', () => {
  expect(splitNotes('#12|id=A|{"x}')).toEqual({ ties: '#12|id=A|{"x}' });
});
