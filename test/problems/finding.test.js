import { expect, test } from 'vitest';
import { formatList, formatDecimal, quote, toProblem } from '../../src/problems/finding';

// Not made by `problemKind`, which would add it to the catalogue behind docs/rules.md.
const FINDING = { rule: 'sample', severity: 'error', place: { sheet: 'Л', cell: 'A2' }, say: (lang) => `In ${lang}.` };

const edit = (cell, value, more) => ({ sheet: 'Л', cell, value, ...more });

test('a figure has the decimal mark of its language', () => {
  expect(formatDecimal(1.5, 'ru')).toBe('1,5');
  expect(formatDecimal(1.5, 'en')).toBe('1.5');
});

test('a long quotation is cut between characters', () => {
  expect(quote('Вал')).toBe('«Вал»');
  expect(quote('😀'.repeat(200))).toBe(`«${'😀'.repeat(120)}…»`);
});

test('a long list is cut, and gives its length', () => {
  expect(formatList(['a', 'b'], 2)).toBe('a, b');
  expect(formatList(['a', 'b', 'c'], 2)).toBe('a, b, … (3)');
});

test('a problem has its place, and a message in the chosen language', () => {
  expect(toProblem(FINDING, 'en')).toEqual({
    rule: 'sample',
    severity: 'error',
    sheet: 'Л',
    cell: 'A2',
    message: 'In en.',
  });
});

test.each([
  [[edit('A2', null), edit('B2', 1.5)], 'clear A2; B2 → «1.5»'],
  [[edit('A2', 'x'), edit('A3', 'x'), edit('A4', 'x')], 'A2 → «x», and likewise in other cells (2)'],
  [[edit('A2', 'x'), edit('A2', 'y')], 'A2 → «y»'],
  [[edit('A2', 'x', { sheet: 'М' })], 'М!A2 → «x»'],
  [[edit('A2', 'x', { isHidden: true })], 'keep the value as it is'],
])('edits %# are described as %s', (edits, description) =>
  expect(toProblem({ ...FINDING, edits }, 'en').fix.description).toBe(description),
);

test('doubtful edits are a suggestion, and no fix', () => {
  const edits = [edit('A2', 'x')];
  const problem = toProblem({ ...FINDING, edits, isDoubtful: true }, 'en');
  expect(problem.suggestion.edits).toEqual(edits);
  expect(problem.fix).toBeUndefined();
});
