import { XlsxEditor } from '../grid/xlsx/editor';
import { fitted, type NewCell } from '../grid/xlsx/new-sheet';
import { BOLD, WRAPPED } from '../grid/xlsx/styles';
import { enforce } from '../problems/limits';
import type { Lang } from '../problems/problem';
import type { Change } from './changes';
import { CHANGE_NAMES, describeKey } from './wording';

const FILLS = { added: 'C6EFCE', removed: 'FFC7CE', changed: 'FFEB9C' };
const TITLES = {
  ru: ['Изменения', 'Изменение', 'Лист', 'Строка', 'Столбец', 'Было', 'Стало'],
  en: ['Changes', 'Change', 'Sheet', 'Row', 'Column', 'Old', 'New'],
};

/** One coloured line for each changed cell, to go with a change notice. */
export function changesWorkbook(changes: readonly Change[], lang: Lang): Promise<Uint8Array> {
  const [name = '', ...headers] = TITLES[lang];
  const rows = changes.flatMap((change) =>
    (change.cells.length > 0 ? change.cells : [undefined]).map((cell) =>
      [CHANGE_NAMES[change.change][lang], change.sheet, describeKey(change), cell?.column, cell?.old, cell?.new].map(
        (value): NewCell => ({ value: value ?? undefined, look: { fill: FILLS[change.change], ...WRAPPED } }),
      ),
    ),
  );
  enforce('sheetRows', rows.length + 1);
  const columns = [14, 18, 44, 20, 26, 26].map((width) => ({ width }));
  return XlsxEditor.create([
    {
      name,
      rows: [headers.map((value) => ({ value, look: BOLD })), ...rows],
      columns,
      isTable: true,
      heightOf: fitted(columns),
    },
  ]);
}
