import { addTo, groupBy } from '../collections/multimap';
import type { Model } from '../model/model';
import { quote } from '../problems/finding';
import type { CellEdit } from '../problems/problem';
import { cellOf, fieldsOf, rowsOf, type Row, type RowOf } from '../sheets/book';
import { columnsOf, SHEET_IDS } from '../sheets/sheets';
import { WorkbookEditor } from '../sheets/writer/editor';
import { toCyrillic, toLatin } from '../spelling/look-alikes';
import { rule } from './rule';

const designated = ({ products, documents }: Model): RowOf<'products' | 'documents'>[] =>
  [...products, ...documents.filter(({ equivalent }) => !equivalent)].map(({ row }) => row);

/** Makes the edits that change a designation everywhere, unless the new one is taken. */
function renamer(model: Model): (from: string, to: string) => CellEdit[] | undefined {
  let mentions: Map<unknown, [Row, string][]> | undefined;
  return (from, to) => {
    if (!mentions) {
      mentions = new Map();
      for (const sheet of SHEET_IDS) {
        const columns = columnsOf(sheet).filter(
          ([, column]) => column.from === 'products' || column.header === 'Обозначение',
        );
        for (const row of rowsOf(model.book, sheet))
          for (const [key] of columns) addTo(mentions, fieldsOf(row)[key], [row, key]);
      }
    }
    const isTaken = mentions.get(to)?.some(([, column]) => column === 'id');
    if (isTaken) return undefined;
    const cells = mentions.get(from) ?? [];
    return new WorkbookEditor(model).offer((editor) => {
      for (const [row, column] of cells) editor.set(row, { [column]: to });
    });
  };
}

const isMixed = (word: string) => /[A-Za-z]/.test(word) && /[А-яЁё]/.test(word);
/** The ways to spell a mixed word in one alphabet. */
const respellings = (word: string) => [toCyrillic(word), toLatin(word)].filter((each) => !isMixed(each));

export const oneAlphabet = rule<{ word: string }>({
  id: 'mixed-alphabets',
  severity: 'warning',
  about: 'В одном слове обозначения смешаны похожие латинские и русские буквы.',
  message: {
    ru: ({ word }) =>
      `В ${quote(word)} смешаны русские и латинские буквы (латинские: ${word.replace(/[^A-Za-z]/g, '')}). Поиск такое обозначение не найдёт; наберите его в одной раскладке.`,
    en: ({ word }) =>
      `${quote(word)} mixes Cyrillic and Latin letters (Latin: ${word.replace(/[^A-Za-z]/g, '')}). A search will not find it; type it in one alphabet.`,
  },
  check(model, report) {
    const rename = renamer(model);
    const found: { row: RowOf<'products' | 'documents'>; word: string; mended?: string }[] = [];
    for (const row of designated(model)) {
      if (!isMixed(row.id)) continue;
      const words = (row.id.match(/\p{L}+/gu) ?? []).filter((word) => isMixed(word) && respellings(word).length > 0);
      if (words[0] === undefined) continue;
      const isCertain = words.every((word) => respellings(word).length === 1);
      const mended = row.id.replace(/\p{L}+/gu, (word) => (words.includes(word) ? respellings(word)[0]! : word));
      found.push({ row, word: words[0], mended: isCertain ? mended : undefined });
    }
    const rivals = groupBy(found, ({ mended }) => mended);
    for (const { row, word, mended } of found) {
      // Two designations must not become one.
      const isAlone = mended !== undefined && rivals.get(mended)?.length === 1;
      report(cellOf(row, 'id'), { word }, isAlone ? rename(row.id, mended) : undefined);
    }
  },
});

const GOST_FORM = /^\p{Lu}{4}\.\d{6}\.\d{3}(?!\d)/u;
const NEAR_FORM = /^(\p{L}{3,5})([\s.,-]{0,2})(\d{5,7}?)([\s.,-]{0,2})(\d{3}|(?<=[\s.,-])\d{2,4})(?![\d.])/u;

/** Nearly right: only the separators or the letter case are off, or else only one group's length. */
function isNearMiss(id: string): boolean {
  if (GOST_FORM.test(id)) return false;
  const [, code, first, characteristic = '', second, serial = ''] = NEAR_FORM.exec(id) ?? [];
  if (code === undefined) return false;
  const wrongLengths = [code.length !== 4, characteristic.length !== 6, serial.length !== 3].filter(Boolean).length;
  return wrongLengths === 0 || (wrongLengths === 1 && first === '.' && second === '.');
}

export const designationForm = rule<{ id: string }>({
  id: 'designation-form',
  severity: 'warning',
  about: 'Обозначение почти, но не совсем соответствует форме АБВГ.123456.001.',
  basis: 'ГОСТ 2.201',
  message: {
    ru: ({ id }) =>
      `${quote(id)} похоже на обозначение по ГОСТ 2.201, но отличается от формы АБВГ.123456.001: четыре прописные буквы, шесть цифр и три цифры через точки. Проверьте его.`,
    en: ({ id }) =>
      `${quote(id)} is nearly a ГОСТ 2.201 designation, whose form is АБВГ.123456.001: four capitals, six digits and three digits, with points between. Check it.`,
  },
  check(model, report) {
    for (const row of designated(model)) if (isNearMiss(row.id)) report(cellOf(row, 'id'), row);
  },
});
