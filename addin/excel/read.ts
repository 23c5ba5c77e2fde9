import type { Area, Block, Scalar } from '../../src/live';
import type { Core } from '../core';
import { isEditMode } from '../failure';
import { inChunks, type Progress } from './chunks';

/** Reads wait for the user to leave a cell, rather than fail while they type. */
export const reading = <T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> =>
  Excel.run({ delayForCellEdit: true }, batch);

export interface SheetInfo {
  id: string;
  name: string;
  /** Nothing for an empty sheet. */
  used: Area | undefined;
  isProtected: boolean;
  isHidden: boolean;
}

const BOUNDS = ['rowIndex', 'columnIndex', 'rowCount', 'columnCount'];
const areaOf = ({ rowIndex: top, columnIndex: left, rowCount, columnCount }: Excel.Range): Area => ({
  top,
  left,
  bottom: top + rowCount - 1,
  right: left + columnCount - 1,
});

export async function listSheets(context: Excel.RequestContext): Promise<SheetInfo[]> {
  const sheets = context.workbook.worksheets.load('items/id,items/name,items/visibility');
  await context.sync();
  const details = sheets.items.map((sheet) => ({
    sheet,
    used: sheet.getUsedRangeOrNullObject(true).load(BOUNDS),
    protection: sheet.protection.load('protected'),
  }));
  await context.sync();
  return details.map(({ sheet: { id, name, visibility }, used, protection }) => ({
    id,
    name,
    used: used.isNullObject ? undefined : areaOf(used),
    isProtected: protection.protected,
    isHidden: visibility !== 'Visible',
  }));
}

const rangeOf = (sheet: Excel.Worksheet, { top, left, bottom, right }: Area): Excel.Range =>
  sheet.getRangeByIndexes(top, left, bottom - top + 1, right - left + 1);

/** Excel fails on a range with more than 512 merged areas, which two pages of a form have. The range is then halved. */
async function mergesIn(id: string, area: Area): Promise<Area[]> {
  try {
    return await reading(async (context) => {
      const merged = rangeOf(context.workbook.worksheets.getItem(id), area)
        .getMergedAreasOrNullObject()
        .load('areaCount');
      await context.sync();
      if (merged.isNullObject) return [];
      const areas = merged.areas.load(BOUNDS.map((name) => `items/${name}`));
      await context.sync();
      return areas.items.map(areaOf);
    });
  } catch (error) {
    if (area.top === area.bottom || isEditMode(error)) throw error;
    const middle = Math.ceil((area.top + area.bottom) / 2);
    const upper = await mergesIn(id, { ...area, bottom: middle - 1 });
    return [...upper, ...(await mergesIn(id, { ...area, top: middle })).filter(({ top }) => top >= middle)];
  }
}

export type RowRange = Pick<Area, 'top' | 'bottom'>;

/** Gives these rows of a sheet to `take`, a chunk at a time. */
export async function readBlocks(
  { id, used }: SheetInfo,
  { top, bottom }: RowRange,
  take: (block: Block) => unknown,
  progress?: Progress,
): Promise<void> {
  const { left, right } = used ?? { left: 0, right: 0 };
  const readChunk = async (from: number, count: number) => {
    const area = { left, right, top: top + from, bottom: top + from + count - 1 };
    const range = await reading(async (context) => {
      const cells = rangeOf(context.workbook.worksheets.getItem(id), area).load([
        'values',
        'numberFormat',
        'valueTypes',
      ]);
      await context.sync();
      return cells;
    });
    await take({
      top: area.top,
      left,
      values: range.values as Scalar[][],
      formats: range.numberFormat as string[][],
      types: range.valueTypes,
    });
  };
  await inChunks(bottom - top + 1, right - left + 1, readChunk, progress);
}

/** Reads these rows of a sheet into the core, or the whole sheet afresh. */
export async function readSheet(core: Core, sheet: SheetInfo, rows?: RowRange, progress?: Progress): Promise<void> {
  const { id, name, used } = sheet;
  const knowsMerges = Office.context.requirements.isSetSupported('ExcelApi', '1.13');
  if (!rows || !used) await core.updateSheet(name, undefined, used && knowsMerges ? await mergesIn(id, used) : []);
  if (used) await readBlocks(sheet, rows ?? used, (block) => core.updateSheet(name, block), progress);
}

/** Those of `sheets` that have a formula which names one of `others`. */
export async function sheetsUsing(sheets: SheetInfo[], others: SheetInfo[]): Promise<string[]> {
  const references = others.flatMap(({ name }) => [`${name}!`, `'${name.replaceAll("'", "''")}'!`]);
  const isUse = (cell: unknown) =>
    typeof cell === 'string' && cell.startsWith('=') && references.some((each) => cell.includes(each));
  const users = new Set<string>();
  for (const { id, name, used } of others.length > 0 ? sheets : []) {
    if (!used) continue;
    await inChunks(used.bottom - used.top + 1, used.right - used.left + 1, (from, count) =>
      reading(async (context) => {
        const range = rangeOf(context.workbook.worksheets.getItem(id), {
          ...used,
          top: used.top + from,
          bottom: used.top + from + count - 1,
        }).load('formulas');
        await context.sync();
        if (range.formulas.some((row) => row.some(isUse))) users.add(name);
      }),
    );
  }
  return [...users];
}
