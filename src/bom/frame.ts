// The frame and the title block of ГОСТ Р 2.104, forms 2 and 2а, around a table that runs over as many pages as it needs.
import type { Scalar } from '../grid/grid';
import type { NewSheet } from '../grid/xlsx/new-sheet';
import type { Signature, Version } from '../model/model';
import { drawSheet, type Box } from './drawing';

export interface FormColumn {
  header: string;
  width: number;
  align?: Box['align'];
  size?: number;
  isTurned?: boolean;
  /** The heading that it shares with its neighbours. */
  group?: string;
}

export interface FormLine {
  cells: (Scalar | undefined)[];
  /** The column in which it is a section's heading. */
  heading?: number;
}

export interface Form {
  paper: 'A4' | 'A3';
  columns: FormColumn[];
  headerHeight: number;
  /** Its first column numbers each page's lines. */
  isNumbered?: boolean;
}

export interface Title {
  version: Version;
  /** The document's code and name, where it is not the product's main one. */
  code?: string;
  document?: string;
  signatures: readonly Signature[];
}

const [LEFT, TOP, BOTTOM, LINE, BLOCK] = [20, 5, 292, 8, 185];
const CHANGE_COLUMNS: [string, number][] = [
  ['Изм.', 7],
  ['Лист', 10],
  ['№ докум.', 23],
  ['Подп.', 15],
  ['Дата', 10],
];
/** The third line is the organisation's own to use. */
const SIGNERS: [label: string, role: RegExp | undefined][] = [
  ['Разраб.', /^разраб/i],
  ['Пров.', /^пров/i],
  ['', undefined],
  ['Н. контр.', /^н\.? ?контр|^нормоконтр/i],
  ['Утв.', /^утв/i],
];
const MARGIN_BOXES: [string, number][] = [
  ['Инв. № подл.', 25],
  ['Подп. и дата', 35],
  ['Взам. инв. №', 25],
  ['Инв. № дубл.', 25],
  ['Подп. и дата', 35],
];

/** Boxes side by side. */
function row(
  x: number,
  y: number,
  height: number,
  cells: [Scalar | undefined, number][],
  style: Partial<Box> = {},
): Box[] {
  return cells.map(([value, width]) => ({ x: (x += width) - width, y, width, height, value, size: 8, ...style }));
}

function changeRows(x: number, y: number, { row: { notice } }: Version): Box[] {
  return [
    ...row(
      x,
      y,
      5,
      CHANGE_COLUMNS.map(([, width]) => [undefined, width]),
      { isRow: true },
    ),
    ...row(
      x,
      y + 5,
      5,
      CHANGE_COLUMNS.map(([, width], at) => [at === 2 ? notice || undefined : undefined, width]),
      { isRow: true },
    ),
    ...row(x, y + 10, 5, CHANGE_COLUMNS),
  ];
}

function signerRows(x: number, y: number, signatures: readonly Signature[]): Box[] {
  const other = signatures.find(({ row: { role } }) => !SIGNERS.some(([, pattern]) => pattern?.test(role)));
  return SIGNERS.flatMap(([label, role], at) => {
    const signed = (role ? signatures.find((each) => role.test(each.row.role)) : other)?.row;
    const cells: [string | undefined, number][] = [
      [label || signed?.role, 17],
      [signed?.surname, 23],
      [undefined, 15],
      [signed?.date.replace(/\d\d(\d\d)$/, '$1'), 10],
    ];
    return row(x, y + 5 * at, 5, cells, { align: 'left', isRow: true });
  });
}

function titleBlock(x: number, { version, code, document, signatures }: Title, page: number, pages: number): Box[] {
  const { id, name, owner } = version.product.row;
  const designation = [id, code].filter(Boolean).join(' ');
  if (page > 1) {
    const y = BOTTOM - 15;
    return [
      ...changeRows(x, y, version),
      ...row(x + 65, y, 15, [[designation, 110]], { size: 16 }),
      ...row(x + 175, y, 7, [['Лист', 10]]),
      ...row(x + 175, y + 7, 8, [[page, 10]]),
    ];
  }
  const y = BOTTOM - 40;
  return [
    ...changeRows(x, y, version),
    ...signerRows(x, y + 15, signatures),
    ...row(x + 65, y, 15, [[designation, 120]], { size: 16 }),
    ...row(x + 65, y + 15, 25, [[[name, document].filter(Boolean).join('\n'), 70]], {
      size: name.length > 60 ? 9 : 12,
      isWrapped: true,
    }),
    ...row(x + 135, y + 15, 5, [
      ['Лит.', 15],
      ['Лист', 15],
      ['Листов', 20],
    ]),
    // A document of one sheet does not number it.
    ...row(x + 135, y + 20, 5, [
      [version.row.letter || undefined, 5],
      [undefined, 5],
      [undefined, 5],
      [pages > 1 ? page : undefined, 15],
      [pages, 20],
    ]),
    ...row(x + 135, y + 25, 15, [[owner || signatures[0]?.row.organization, 50]], { size: 10, isWrapped: true }),
  ];
}

function margin(): Box[] {
  let y = BOTTOM;
  return MARGIN_BOXES.flatMap(([label, height]) =>
    row(
      LEFT - 12,
      (y -= height),
      height,
      [
        [label, 5],
        [undefined, 7],
      ],
      { isTurned: true },
    ),
  );
}

function header({ columns, headerHeight: height }: Form): Box[] {
  let x = LEFT;
  return columns.flatMap(({ header: value, width, isTurned, group }, at) => {
    const box = {
      x: (x += width) - width,
      y: TOP,
      width,
      height,
      value,
      isTurned,
      isWrapped: !isTurned,
      size: width < 20 ? 8 : 10,
    };
    if (!group) return box;
    const span = columns.filter((each) => each.group === group).reduce((sum, each) => sum + each.width, 0);
    const heading =
      columns[at - 1]?.group === group ? [] : [{ ...box, width: span, height: 9, value: group, size: 10 }];
    return [...heading, { ...box, y: TOP + 9, height: height - 9 }];
  });
}

const bodyHeight = ({ headerHeight }: Form, page: number) => BOTTOM - TOP - headerHeight - (page === 1 ? 40 : 15);

/** The lines of one entry stay on one page, if any page can take them. */
function paginate(form: Form, entries: FormLine[][]): FormLine[][] {
  const pages: FormLine[][] = [[]];
  const room = () => Math.floor(bodyHeight(form, pages.length) / LINE) - pages.at(-1)!.length;
  for (const lines of entries) {
    if (lines.length > room() && pages.at(-1)!.length > 0) pages.push([]);
    for (const line of lines) {
      if (room() === 0) pages.push([]);
      pages.at(-1)!.push(line);
    }
  }
  return pages;
}

function body(form: Form, lines: FormLine[], page: number): Box[] {
  const count = Math.floor(bodyHeight(form, page) / LINE);
  return Array.from({ length: count }, (_, at) => {
    const { cells = [], heading } = lines[at] ?? {};
    const height = at < count - 1 ? LINE : bodyHeight(form, page) - at * LINE;
    let x = LEFT;
    return form.columns.map(({ width, align, size }, column): Box => ({
      x: (x += width) - width,
      y: TOP + form.headerHeight + at * LINE,
      width,
      height,
      size,
      isRow: true,
      value: form.isNumbered && column === 0 ? at + 1 : cells[column] || undefined,
      align: heading === column ? 'center' : align,
      underline: heading === column || undefined,
    }));
  }).flat();
}

export function drawForm(name: string, form: Form, title: Title, entries: FormLine[][]): NewSheet {
  const pages = paginate(form, entries);
  const [right, blockTop] = [
    LEFT + form.columns.reduce((sum, { width }) => sum + width, 0),
    (page: number) => BOTTOM - (page === 1 ? 40 : 15),
  ];
  return drawSheet(
    name,
    form.paper,
    pages.map((lines, at) => [
      ...header(form),
      ...body(form, lines, at + 1),
      ...margin(),
      ...(right - BLOCK > LEFT
        ? row(LEFT, blockTop(at + 1), BOTTOM - blockTop(at + 1), [[undefined, right - BLOCK - LEFT]])
        : []),
      ...titleBlock(right - BLOCK, title, at + 1, pages.length),
    ]),
  );
}

/** Columns of lines, side by side. */
export const zipLines = (columns: (Scalar | undefined)[][]): FormLine[] =>
  Array.from({ length: Math.max(1, ...columns.map((lines) => lines.length)) }, (_, at) => ({
    cells: columns.map((lines) => lines[at]),
  }));
