// From the rows of a form to its items: headings, run-on lines, totals, the frame and the title block are told apart here.
import { isBlank, type Cell, type Sheet } from '../grid/grid';
import { spreadMerges } from '../grid/merges';
import { haveCommonCodes, designatorsIn, isDesignatorList } from '../spelling/designators';
import { isNumbering, isStampRow, isSummary, isTotal } from './furniture';
import { filledIndex, tidyText } from './header';
import { columnOf, type Item, type Skip, type SkipReason } from './item';
import { isRepeatable, type Role } from './roles';
import { sectionNamed, type Section } from './sections';
import type { Table } from './table';

export interface TotalLine {
  table: Table;
  row: number;
  text: string;
  /** How many items stand above it. */
  count: number;
}

export interface Lines {
  items: Item[];
  skipped: Skip[];
  /** The quantities that total lines state. */
  totals: TotalLine[];
  /** The designations under «Переменные данные для исполнений». */
  variants: string[];
}

const joined = (head: string, tail: string) => (head === '' || /\S-$/.test(head) ? head + tail : `${head} ${tail}`);

const NOT_FITTED =
  /^(dn[pfi]|not? ?(fitted|fit|populated|mounted|installed)|do not (populate|place|fit|install|mount|stuff)|не устанавл\S*|не уст\.?)$|[(\s_/]DN[PFI]\)?$|^DN[PFI][\s_/]/i;
const NO = /^(no?|false|0|нет|ложь|-|fitted)$/i;

function isNotFitted({ cells }: Item): boolean {
  return [...cells].some(([{ role, header }, cell]) => {
    const text = tidyText(cell);
    if (role === 'Не устанавливать') return !NO.test(text);
    return (
      NOT_FITTED.test(text) ||
      (NO.test(text) &&
        text !== '-' &&
        !/^fitted$/i.test(text) &&
        /^(populate|fit|install|mount|place|устан)/i.test(header) &&
        !/type|style|hole|тип/i.test(header))
    );
  });
}

/** «Конденсаторы», «Болты ГОСТ 7798-70»: a capital, and the plural. */
const isPlural = (text: string) => /^\p{Lu}\p{Ll}{2,}([ыи]|ия)(\s|$)/u.test(text);

class LineReader {
  readonly lines: Lines = { items: [], skipped: [], totals: [], variants: [] };
  private section: Section = {};
  private group: string | undefined;
  /** The item that the next line may go on with. An empty line ends it. */
  private open: Item | undefined;
  private inVariants = false;
  private titleId: string | undefined;

  read(table: Table): void {
    const { sheet, start, end, headerRow, lastHeaderRow, columns } = table;
    const { rows, covered } = spreadOf(sheet, columnOf(table, 'Наименование')?.index);
    const skip = (row: number, reason: SkipReason | undefined) =>
      reason && this.lines.skipped.push({ table, row, reason });
    let inStamp = false;
    if (table.title && table.title.id !== (this.titleId ??= table.title.id))
      [this.titleId, this.section, this.group] = [table.title.id, {}, undefined];
    for (let row = start; row < end; row++) {
      // A taller line of the form has its values in its first row.
      const own = sheet.rows[row] ?? [];
      const filled = own.filter((cell) => !isBlank(cell));
      if (filled.length === 0 || columns.every(({ index }) => isBlank(own[index]))) {
        if (!covered.has(row)) this.open = undefined;
        if (filled.length > 0) skip(row, row < headerRow ? 'header' : 'frame');
      } else if (row <= lastHeaderRow || (row <= headerRow + 3 && isNumbering(filled))) {
        if (row < headerRow || row > lastHeaderRow || start > 0) skip(row, 'header');
      } else if (inStamp || isStampRow(own)) {
        inStamp = true;
        skip(row, 'frame');
      } else skip(row, this.line(this.itemAt(table, rows[row] ?? [], row), filled));
    }
  }

  private itemAt(table: Table, cells: Cell[], row: number): Item {
    const item: Item = {
      table,
      row,
      cells: new Map(),
      text: {},
      section: this.section,
      group: this.group,
      variant: this.lines.variants.at(-1),
    };
    for (const column of table.columns) {
      const cell = cells[filledIndex(cells, column)];
      if (isBlank(cell)) continue;
      item.cells.set(column, cell);
      if (!isRepeatable(column.role)) item.text[column.role] = tidyText(cell);
      if (column.role === 'Вид')
        item.section = { ...item.section, ...(sectionNamed(tidyText(cell)) ?? { category: tidyText(cell) }) };
    }
    const { Обозначение: id = '', Наименование: name } = item.text;
    // A спецификация has no column for designators, and they stand where a designation would.
    const isDesignator =
      isDesignatorList(id) ||
      (this.group !== undefined && !this.section.kind && haveCommonCodes(designatorsIn(id) ?? []));
    if (name !== undefined && isDesignator)
      Object.assign(item.text, { Обозначение: undefined, 'Поз. обозначение': id });
    return item;
  }

  private line(item: Item, filled: Cell[]): SkipReason | undefined {
    const { Обозначение: id, Наименование: name, 'Поз. обозначение': label, Описание: description } = item.text;
    const only = item.cells.size === 1 ? tidyText([...item.cells.values()][0]) : undefined;
    const section = only !== undefined && /[ыия]$/i.test(only) ? sectionNamed(only) : undefined;
    if (this.isOfVariants(filled, only)) return /^переменные/i.test(tidyText(filled[0])) ? 'variants' : 'heading';
    if (isTotal(filled) && (item.text.Позиция === undefined || isTotal([item.text.Позиция])))
      return this.total(item, filled);
    if (isSummary(filled) && filled.length > 1 && this.lines.items.length > 0 && item.text.Количество === undefined)
      return 'summary';
    if (section) [this.section, this.group, this.open] = [section, undefined, undefined];
    else if (this.open && this.runsOn(this.open, item)) return this.extend(this.open, item);
    else if (only !== undefined && /\p{L}{3}/u.test(only) && this.isHeading(item, only)) {
      [this.group, this.open] = [only.replace(/^\d+\.?\s+|:$/g, ''), undefined];
      if (this.section.is === 'document') this.section = {};
    } else if ((id ?? name ?? label ?? description) === undefined) return 'nameless';
    else if (isNotFitted(item)) return 'not-fitted';
    else return void this.lines.items.push((this.open = item));
    return 'heading';
  }

  /** The line that opens the variants' own data, or one that names a variant. */
  private isOfVariants(filled: Cell[], only = ''): boolean {
    const text = filled.slice(0, 2).map(tidyText).join(' ');
    if (/^переменные данные/i.test(text)) return (this.inVariants = true);
    if (!this.inVariants) return false;
    if (/^(для исполнени|отсутствуют|различи[яе] )/i.test(text)) return true;
    const { variants } = this.lines;
    const id = /^-\d{2,3}$/.test(only) && variants[0] ? variants[0].replace(/-\d{2,3}$/, '') + only : only;
    if (!/^\S*\d[.-]\d\S*$/.test(id)) return false;
    variants.push(id);
    [this.section, this.group, this.open] = [{}, undefined, undefined];
    return true;
  }

  private total({ table, row, text }: Item, filled: Cell[]): SkipReason {
    const isOfPieces =
      filled.length === 2 && /component count|total (components|parts|pieces|qty|quantity)/i.test(tidyText(filled[0]));
    const stated = isOfPieces ? tidyText(filled[1]) : text.Количество;
    if (stated !== undefined) this.lines.totals.push({ table, row, text: stated, count: this.lines.items.length });
    this.open = undefined;
    return 'total';
  }

  private isHeading({ table, text }: Item, only: string): boolean {
    const isForm = (columnOf(table, 'Позиция') ?? columnOf(table, 'Поз. обозначение')) !== undefined;
    if (text.Обозначение !== undefined && /\d/.test(only)) return false;
    if (/^\d+\.\s|:$/.test(only) || (text['Поз. обозначение'] !== undefined && /\s/.test(only) && !designatorsIn(only)))
      return true;
    return (
      columnOf(table, 'Количество') !== undefined &&
      (isForm || text.Наименование === undefined) &&
      (text.Примечание ?? text['Поз. обозначение']) === undefined
    );
  }

  /** A form has one line a cell, so a long name goes on in the next line, which has no position of its own. */
  private runsOn(open: Item, { text, cells, section, table }: Item): boolean {
    const { Обозначение: id, Наименование: name = '', 'Поз. обозначение': label } = text;
    if (text.Позиция ?? text.Уровень ?? text['Номер в дереве'] ?? text.Сборка) return false;
    if (label !== undefined)
      return /,$/.test(open.text['Поз. обозначение'] ?? '') && !(open.text.Количество && text.Количество);
    if (/^\d+\.\s/.test(name) || (id !== undefined && (section.is === 'document' || /^\p{Lu}/u.test(name))))
      return false;
    const isWhole = open.text.Количество !== undefined || section.is === 'document';
    if (isWhole && cells.size === 1 && isPlural(name)) return false;
    // Only a printed form runs on after a capital, and that is Russian.
    const isPrinted = table.columns.some(({ header }) => /[а-я]/i.test(header));
    const isNumbered =
      isPrinted && ((open.text.Позиция ?? open.text['Поз. обозначение']) !== undefined || section.is === 'document');
    if (text.Количество !== undefined) return isNumbered && open.text.Количество === undefined && id === undefined;
    return isNumbered || (cells.size === 1 && /^([а-я]|\(|ГОСТ|ОСТ|ТУ)/u.test(name));
  }

  private extend(open: Item, { cells, text }: Item): SkipReason {
    for (const [role, tail] of Object.entries(text) as [Role, string | undefined][])
      if (tail !== undefined) open.text[role] = joined(open.text[role] ?? '', tail);
    for (const [column, cell] of cells)
      open.cells.set(column, open.cells.has(column) ? joined(tidyText(open.cells.get(column)), tidyText(cell)) : cell);
    return 'run-on';
  }
}

const spreads = new WeakMap<Sheet, { rows: Sheet['rows']; covered: Set<number> }>();

/** A sheet's rows with merged values spread, and the rows that only make a line taller. It is made once for all its pages. */
function spreadOf(sheet: Sheet, nameColumn?: number): { rows: Sheet['rows']; covered: Set<number> } {
  if (!spreads.has(sheet)) {
    const tall = sheet.merges.filter(({ left, top, bottom }) => left === nameColumn && bottom - top < 10);
    const covered = new Set(
      tall.flatMap(({ top, bottom }) => Array.from({ length: bottom - top }, (_, at) => top + 1 + at)),
    );
    spreads.set(sheet, { rows: spreadMerges(sheet), covered });
  }
  return spreads.get(sheet)!;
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
