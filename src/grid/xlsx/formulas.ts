import type { Formula, Formulas, NamedTable } from '../formulas/formula';
import { parseArea } from '../grid';
import type { XlsxPackage } from './package';
import { columnIndex, rowIndex, unescapeText } from './read';

function formulasOn(file: XlsxPackage, sheet: string, path: string): Formula[] {
  const formulas: Formula[] = [];
  const shared = new Map<string | undefined, Formula>();
  let row = -1;
  let column = -1;
  for (const xml = file.scan(path); xml.next();) {
    if (xml.opens('row')) {
      row = rowIndex(xml, row);
      column = -1;
    } else if (xml.opens('c')) column = columnIndex(xml, column);
    // Validations and conditional formats come after the cells, and have formulas of their own.
    else if (xml.is('sheetData') && xml.closing) break;
    else if (xml.opens('f')) {
      const type = xml.attribute('t');
      const cell = { top: row, left: column, bottom: row, right: column };
      const area = type === 'shared' ? cell : (parseArea(xml.attribute('ref') ?? '') ?? cell);
      const formula: Formula = { sheet, ...area, text: xml.text() };
      const first = type === 'shared' ? shared.get(xml.attribute('si')) : undefined;
      if (first && formula.text === '') {
        formula.text = first.text;
        formula.shift = { rows: row - first.top, columns: column - first.left };
      } else if (type === 'shared') shared.set(xml.attribute('si'), formula);
      formulas.push(formula);
    }
  }
  return formulas;
}

function tableAt(file: XlsxPackage, sheet: string, path: string): NamedTable | undefined {
  let table: NamedTable | undefined;
  for (const xml = file.scan(path); xml.next();) {
    const area = xml.opens('table') ? parseArea(xml.attribute('ref') ?? '') : undefined;
    if (area) table = { sheet, ...area, name: xml.attribute('displayName') ?? '', columns: [] };
    else if (xml.opens('tableColumn')) table?.columns.push(unescapeText(xml.attribute('name') ?? ''));
  }
  return table;
}

/** `sheets` names those that have formulas, so that the others need not be read again. */
export function readFormulas(file: XlsxPackage, sheets: ReadonlySet<string>): Formulas {
  const names: Formulas['names'] = [];
  for (const xml = file.scan(file.workbookPath); xml.next();)
    if (xml.opens('definedName')) names.push({ name: xml.attribute('name') ?? '', text: xml.text() });
  return {
    cells: file.sheets.flatMap(({ name, path }) => (sheets.has(name) ? formulasOn(file, name, path) : [])),
    names,
    tables: file.sheets.flatMap(({ name, path }) =>
      file.tablePaths(path).flatMap((table) => tableAt(file, name, table) ?? []),
    ),
  };
}
