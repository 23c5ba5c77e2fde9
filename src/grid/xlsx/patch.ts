import { concat, toUtf8 } from '../../bytes/bytes';
import { address, type Scalar } from '../grid';
import { cellXml } from './cell-xml';
import { columnIndex, rowIndex } from './read';
import type { Look, StyleSheet } from './styles';
import { XmlScanner } from './xml';

export interface CellPatch {
  row: number;
  column: number;
  /** Absent to keep the value, `null` to empty the cell. */
  value?: Scalar | null;
  look?: Look;
}

/** Rewrites or inserts the patched cells of a worksheet's existing rows, and copies every other byte. */
export function patchSheet(
  bytes: Uint8Array,
  patches: CellPatch[],
  styles: StyleSheet,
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
  const styleOf = (base: number, { look }: CellPatch) => (look ? styles.derive(base, look) : base);
  const newCell = (patch: CellPatch, base: number) =>
    cellXml(address(patch.row, patch.column), styleOf(base, patch), patch.value ?? null).replace(
      /<(\/?)/g,
      `<$1${xml.prefix}`,
    );

  function patchCell(patch: CellPatch): void {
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

  for (let row = -1; xml.next();) {
    if (!xml.opens('row')) continue;
    row = rowIndex(xml, row);
    const pending = [...(byRow.get(row)?.values() ?? [])].sort((a, b) => a.column - b.column);
    if (pending.length === 0 || xml.selfClosing) continue;
    // `spans` is only a hint, and a new cell may fall outside it.
    replace(xml.start, xml.end, xml.slice(xml.start, xml.end).replace(/\sspans=(["']).*?\1/, ''));
    const insertBefore = (column: number) => {
      while (pending[0] && pending[0].column < column) replace(xml.start, xml.start, newCell(pending.shift()!, 0));
    };
    for (let column = -1; xml.nextIn('row');) {
      if (!xml.opens('c')) continue;
      column = columnIndex(xml, column);
      insertBefore(column);
      if (pending[0]?.column === column) patchCell(pending.shift()!);
    }
    insertBefore(Infinity);
  }
  return { xml: concat([...chunks, bytes.subarray(copied)]), refused };
}
