import { concat, toUtf8 } from '../../bytes/bytes';
import { address, type Scalar } from '../grid';
import { altersNumbers } from '../number-format';
import { cellXml } from './cell-xml';
import { columnIndex, rowIndex } from './read';
import type { CellStyle, StyleSheet } from './styles';
import { XmlScanner } from './xml';

export interface CellPatch {
  row: number;
  column: number;
  /** Absent to keep the value, `null` to empty the cell. */
  value?: Scalar | null;
  look?: CellStyle;
  /** Takes away the result of a formula, so that nobody reads it before it is calculated again. */
  dropsResult?: boolean;
}

/** Rewrites or inserts the patched cells of a worksheet, and copies every other byte. */
export function patchSheet(
  bytes: Uint8Array,
  patches: CellPatch[],
  styles: StyleSheet,
  formats: readonly (string | undefined)[],
): { xml: Uint8Array; refused: CellPatch[] } {
  const byRow = new Map<number, Map<number, CellPatch>>();
  for (const patch of patches)
    byRow.set(patch.row, (byRow.get(patch.row) ?? new Map<number, CellPatch>()).set(patch.column, patch));

  const xml = new XmlScanner(bytes);
  const chunks: Uint8Array[] = [];
  const refused: CellPatch[] = [];
  let copied = 0;
  const replace = (start: number, end: number, text: string) => {
    chunks.push(bytes.subarray(copied, start), toUtf8(text));
    copied = end;
  };
  function styleOf(base: number, { look, value }: CellPatch): number {
    if (typeof value === 'number' && altersNumbers(formats[base]))
      return styles.derive(base, { ...look, format: 'general' });
    return look ? styles.derive(base, look) : base;
  }
  const prefixed = (text: string) => text.replace(/<(\/?)/g, `<$1${xml.prefix}`);
  const newCell = (patch: CellPatch, base: number) =>
    prefixed(cellXml(address(patch.row, patch.column), styleOf(base, patch), patch.value ?? null));
  const columns: [first: number, last: number, style: number][] = [];
  /** A cell that is not in the file looks as its row does, or else its column, and a style of its own overrides both. */
  const insertedCell = (patch: CellPatch, rowStyle?: number) =>
    newCell(
      patch,
      rowStyle ?? columns.find(([first, last]) => patch.column >= first - 1 && patch.column < last)?.[2] ?? 0,
    );
  const inOrder = (row: number) => [...(byRow.get(row)?.values() ?? [])].sort((a, b) => a.column - b.column);
  const rows = [...byRow.keys()].sort((a, b) => b - a);
  /** The patched rows above this one that the file does not have. */
  function newRowsAbove(limit: number): string {
    let text = '';
    while (rows.length > 0 && rows.at(-1)! < limit) {
      const row = rows.pop()!;
      text +=
        prefixed(`<row r="${row + 1}">`) +
        inOrder(row)
          .map((patch) => insertedCell(patch))
          .join('') +
        prefixed('</row>');
    }
    if (rows.at(-1) === limit) rows.pop();
    return text;
  }

  /** A cell that has a result and no formula of its own, as those of an array have, would read as empty without it. */
  function dropResult({ row, column }: CellPatch): void {
    const { start } = xml;
    const open = `<c r="${address(row, column)}" s="${Number(xml.attribute('s') ?? 0)}"`;
    const metadata = xml.attribute('cm');
    let formula = '';
    for (const isEmpty = xml.selfClosing; !isEmpty && xml.nextIn('c');) {
      if (!xml.opens('f')) continue;
      const from = xml.start;
      xml.skip('f');
      formula = xml.slice(from, xml.end);
    }
    // `cm` marks a formula as one that spills.
    const kept = `${open}${metadata === undefined ? '' : ` cm="${Number(metadata)}"`}>`;
    replace(
      start,
      xml.end,
      formula ? prefixed(kept) + formula + prefixed('</c>') : prefixed(`${open} t="e"><v>#N/A</v></c>`),
    );
  }

  function patchCell(patch: CellPatch): void {
    if (patch.dropsResult) return dropResult(patch);
    const { start, end } = xml;
    const base = Number(xml.attribute('s') ?? 0);
    let formula = false;
    if (!xml.selfClosing) while (xml.nextIn('c')) formula ||= xml.is('f');
    if (patch.value === undefined) {
      const tag = xml.slice(start, end).replace(/\ss=(["']).*?\1/, '');
      replace(start, end, tag.replace(/^<[\w:]+/, `$& s="${styleOf(base, patch)}"`));
    } else if (formula) refused.push(patch);
    else replace(start, xml.end, newCell(patch, base));
  }

  function patchRow(pending: CellPatch[]): void {
    const style = /^(1|true)$/.test(xml.attribute('customFormat') ?? '') ? Number(xml.attribute('s') ?? 0) : undefined;
    // `spans` is only a hint, and a new cell may fall outside it.
    const tag = xml.slice(xml.start, xml.end).replace(/\sspans=(["']).*?\1/, '');
    if (xml.selfClosing)
      return replace(
        xml.start,
        xml.end,
        tag.replace(/\/>$/, '>') + pending.map((patch) => insertedCell(patch, style)).join('') + prefixed('</row>'),
      );
    replace(xml.start, xml.end, tag);
    const insertBefore = (column: number) => {
      while (pending[0] && pending[0].column < column)
        replace(xml.start, xml.start, insertedCell(pending.shift()!, style));
    };
    for (let column = -1; xml.nextIn('row');) {
      if (!xml.opens('c')) continue;
      column = columnIndex(xml, column);
      insertBefore(column);
      if (pending[0]?.column === column) patchCell(pending.shift()!);
    }
    insertBefore(Infinity);
  }

  const bounds = () =>
    ['min', 'max', 'style'].map((name) => Number(xml.attribute(name) ?? 0)) as (typeof columns)[number];
  for (let row = -1; xml.next();) {
    if (xml.opens('col')) columns.push(bounds());
    // Some readers stop at the stated size, which new cells may pass. It is optional.
    else if (xml.opens('dimension') && xml.selfClosing) replace(xml.start, xml.end, '');
    else if (xml.is('sheetData') && xml.selfClosing)
      replace(xml.start, xml.end, prefixed('<sheetData>') + newRowsAbove(Infinity) + prefixed('</sheetData>'));
    else if (xml.is('sheetData') && xml.closing) replace(xml.start, xml.start, newRowsAbove(Infinity));
    else if (xml.opens('row')) {
      row = rowIndex(xml, row);
      if ((rows.at(-1) ?? Infinity) <= row) replace(xml.start, xml.start, newRowsAbove(row));
      if (byRow.has(row)) patchRow(inOrder(row));
    }
  }
  return { xml: concat([...chunks, bytes.subarray(copied)]), refused };
}
