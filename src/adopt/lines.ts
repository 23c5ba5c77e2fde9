// From the rows of a form to its items: headings, run-on lines, the frame and the title block are told apart here.
import { isBlank, type Cell } from '../grid/grid';
import { spreadMerges } from '../grid/merges';
import { filledIndex, tidyText, type TableColumn } from './header';
import { isRepeatable, plainHeader, type Role } from './roles';
import { sectionNamed, type Section } from './sections';
import { headerScore, type Table } from './table';

export interface Item {
  table: Table;
  row: number;
  cells: Map<TableColumn, Cell>;
  text: Partial<Record<Role, string>>;
  section: Section;
  /** The heading that it stands under, if that is no section of ЕСКД. */
  group?: string;
}

export type SkipReason = 'header' | 'frame' | 'nameless' | 'total' | 'repeat' | 'variants';

export interface Skip {
  table: Table;
  row: number;
  reason: SkipReason;
}

export interface Lines {
  items: Item[];
  skipped: Skip[];
  /** The product that the title block names. */
  title?: { id: string; name?: string };
}

const STAMP_LABEL =
  /^(изм|лист(ов)?|№докум|подп(ись)?|дата|лит(ера)?|разраб|пров|нконтр|тконтр|утв|начотд|копировал|формата\d|масса|масштаб)$/;
const isStampRow = (cells: Cell[]) => {
  const labels = cells.map((cell) => (typeof cell === 'string' ? plainHeader(cell) : ''));
  return labels.includes('изм') && labels.includes('№докум');
};

/** The title block (ГОСТ Р 2.104) has the designation right of its «Дата», and the name under that. */
function readStamp({ sheet: { rows } }: Table, row: number): Lines['title'] {
  const from = (rows[row] ?? []).findIndex((cell) => plainHeader(tidyText(cell)) === 'дата') + 1;
  const textIn = (top: number, bottom: number) =>
    rows
      .slice(Math.max(0, top), bottom + 1)
      .flatMap(
        (cells) =>
          cells?.slice(from).find((cell) => typeof cell === 'string' && !STAMP_LABEL.test(plainHeader(cell))) ?? [],
      )
      .map(tidyText);
  const id = textIn(row - 3, row).findLast((text) => /\d[.-]\d/.test(text) && text.length < 50);
  return from > 0 && id !== undefined ? { id, name: textIn(row + 1, row + 1)[0] } : undefined;
}

const joined = (head: string, tail: string) => (head === '' || /\S-$/.test(head) ? head + tail : `${head} ${tail}`);

class LineReader {
  readonly lines: Lines = { items: [], skipped: [] };
  private section: Section = {};
  private group: string | undefined;
  /** The item that the next line may go on with. An empty line ends it. */
  private open: Item | undefined;

  read(table: Table): void {
    const { sheet, headerRow, lastHeaderRow, columns } = table;
    const rows = spreadMerges(sheet);
    const nameColumn = columns.find(({ role }) => role === 'Наименование')?.index;
    const tall = sheet.merges.filter(({ left, top, bottom }) => left === nameColumn && bottom - top < 10);
    const covered = new Set(
      tall.flatMap(({ top, bottom }) => Array.from({ length: bottom - top }, (_, at) => top + 1 + at)),
    );
    const skip = (row: number, reason: SkipReason) => this.lines.skipped.push({ table, row, reason });
    let inStamp = false;
    for (let row = 0; row < rows.length; row++) {
      // A taller line of the form has its values in its first row.
      const own = sheet.rows[row] ?? [];
      const isOurs = columns.some(({ index }) => !isBlank(own[index]));
      if (own.every(isBlank) || !isOurs) {
        if (!covered.has(row)) this.open = undefined;
        if (!own.every(isBlank)) skip(row, row < headerRow ? 'header' : 'frame');
      } else if (row <= lastHeaderRow || this.isHeader(table, own, row)) {
        if (row < headerRow || row > lastHeaderRow) skip(row, 'header');
        inStamp = false;
      } else if (inStamp || isStampRow(own)) {
        if (!inStamp) this.lines.title ??= readStamp(table, row);
        inStamp = true;
        skip(row, 'frame');
      } else {
        const reason = this.line(this.itemAt(table, rows[row] ?? [], row));
        if (reason) skip(row, reason);
      }
    }
  }

  /** A repeated header, or the column numbers under it. */
  private isHeader({ sheet, headerRow, columns }: Table, cells: Cell[], row: number): boolean {
    const filled = cells.filter((cell) => !isBlank(cell)).map((cell) => Number(tidyText(cell)));
    const isNumbering =
      row <= headerRow + 3 &&
      filled.length > 2 &&
      filled.every((number, at) => (at === 0 ? number === 1 : number > filled[at - 1]!));
    return (
      isNumbering ||
      (columns.filter(({ index }) => cells[index] === sheet.rows[headerRow]?.[index]).length > 1 &&
        headerScore(cells) > 1)
    );
  }

  private itemAt(table: Table, cells: Cell[], row: number): Item {
    const item: Item = { table, row, cells: new Map(), text: {}, section: this.section, group: this.group };
    for (const column of table.columns) {
      const cell = cells[filledIndex(cells, column)];
      if (isBlank(cell)) continue;
      item.cells.set(column, cell);
      if (!isRepeatable(column.role)) item.text[column.role] = tidyText(cell);
      if (column.role === 'Вид')
        item.section = { ...item.section, ...(sectionNamed(tidyText(cell)) ?? { category: tidyText(cell) }) };
    }
    return item;
  }

  private line(item: Item): SkipReason | undefined {
    const { Обозначение: id, Наименование: name, 'Поз. обозначение': label, Описание: description } = item.text;
    const only = item.cells.size === 1 ? tidyText([...item.cells.values()][0]) : undefined;
    const section = only !== undefined && /[ыия]$/i.test(only) ? sectionNamed(only) : undefined;
    const opening = [...item.cells.values()].slice(0, 2).map(tidyText);
    if (opening.some((text) => /^(итого|всего|total)(?!\p{L})/iu.test(text))) return 'total';
    if (opening.some((text) => /^переменные данные/i.test(text))) return 'variants';
    if (section) [this.section, this.group, this.open] = [section, undefined, undefined];
    else if (this.open && this.runsOn(this.open, item)) this.extend(this.open, item);
    else if (only !== undefined && /\p{L}{3}/u.test(only) && this.isHeading(item, only))
      [this.group, this.open] = [only.replace(/^\d+\.?\s+/, ''), undefined];
    else if ((id ?? name ?? label ?? description) === undefined) return 'nameless';
    else this.lines.items.push((this.open = item));
    return undefined;
  }

  private isHeading({ table, text }: Item, only: string): boolean {
    const isForm = table.columns.some(({ role }) => role === 'Позиция' || role === 'Поз. обозначение');
    const isCounted = table.columns.some(({ role }) => role === 'Количество');
    if (text.Обозначение !== undefined && /\d/.test(only)) return false;
    return (
      /^\d+\.\s/.test(only) ||
      (isCounted &&
        (isForm || text.Наименование === undefined) &&
        (text.Примечание ?? text['Поз. обозначение']) === undefined)
    );
  }

  /** A form has one line a cell, so a long name goes on in the next line, which has no position of its own. */
  private runsOn(open: Item, { text, cells, section }: Item): boolean {
    const { Обозначение: id, Наименование: name = '', 'Поз. обозначение': label } = text;
    if (text.Позиция ?? text.Уровень ?? text['Номер в дереве'] ?? text.Сборка) return false;
    if (label !== undefined)
      return /,$/.test(open.text['Поз. обозначение'] ?? '') && !(open.text.Количество && text.Количество);
    if (/^\d+\.\s/.test(name) || (id !== undefined && (section.is === 'document' || /^\p{Lu}/u.test(name))))
      return false;
    const isNumbered = (open.text.Позиция ?? open.text['Поз. обозначение']) !== undefined || section.is === 'document';
    if (text.Количество !== undefined) return isNumbered && open.text.Количество === undefined && id === undefined;
    return isNumbered || (cells.size === 1 && /^(\p{Ll}|\(|ГОСТ|ОСТ|ТУ)/u.test(name));
  }

  private extend(open: Item, { cells, text }: Item): void {
    for (const [role, tail] of Object.entries(text) as [Role, string][])
      open.text[role] = joined(open.text[role] ?? '', tail);
    for (const [column, cell] of cells)
      open.cells.set(column, open.cells.has(column) ? joined(tidyText(open.cells.get(column)), tidyText(cell)) : cell);
  }
}

const STANDARD = /(ГОСТ|ОСТ|ТУ|DIN|ISO) ?[Р\d]/;

/**
 * ЕСКД lets a line leave out what the lines above say: `-01` is a variant of the last designation, and `М8×20` is a size
 * of the heading «Болты ГОСТ 7798-70».
 */
function spellOut(items: Item[]): void {
  let base: string | undefined;
  for (const { text, group = '', section } of items) {
    const { Обозначение: id, Наименование: name } = text;
    if (id === undefined) {
      if (name && section.source && STANDARD.test(group) && !STANDARD.test(name))
        text.Наименование = `${group} ${name}`;
    } else if (!/^-\d{2,3}$/.test(id)) base = id.replace(/(?<=\.\d{3})-\d{2,3}$/, '');
    else if (base) text.Обозначение = base + id;
  }
}

export function readLines(pages: Table[]): Lines {
  const reader = new LineReader();
  for (const page of pages) reader.read(page);
  spellOut(reader.lines.items);
  return reader.lines;
}
