import type { Area, Block, Scalar } from '../../src/live';
import type { Core } from '../core';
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
}

const BOUNDS = ['rowIndex', 'columnIndex', 'rowCount', 'columnCount'];
const areaOf = ({ rowIndex: top, columnIndex: left, rowCount, columnCount }: Excel.Range): Area => ({
  top,
  left,
  bottom: top + rowCount - 1,
  right: left + columnCount - 1,
});

export async function listSheets(context: Excel.RequestContext): Promise<SheetInfo[]> {
  const sheets = context.workbook.worksheets.load('items/id,items/name');
  await context.sync();
  const details = sheets.items.map((sheet) => ({
    sheet,
    used: sheet.getUsedRangeOrNullObject(true).load(BOUNDS),
    protection: sheet.protection.load('protected'),
  }));
  await context.sync();
  return details.map(({ sheet: { id, name }, used, protection }) => ({
    id,
    name,
    used: used.isNullObject ? undefined : areaOf(used),
    isProtected: protection.protected,
  }));
}

const rangeOf = (sheet: Excel.Worksheet, { top, left, bottom, right }: Area): Excel.Range =>
  sheet.getRangeByIndexes(top, left, bottom - top + 1, right - left + 1);

async function readMerges({ id, used }: SheetInfo): Promise<Area[]> {
  if (!used || !Office.context.requirements.isSetSupported('ExcelApi', '1.13')) return [];
  return reading(async (context) => {
    const merged = rangeOf(context.workbook.worksheets.getItem(id), used)
      .getMergedAreasOrNullObject()
      .load('areaCount');
    await context.sync();
    if (merged.isNullObject) return [];
    const areas = merged.areas.load(BOUNDS.map((name) => `items/${name}`));
    await context.sync();
    return areas.items.map(areaOf);
  });
}

/** Reads these rows of a sheet into the core, or the whole sheet afresh. */
export async function readSheet(
  core: Core,
  sheet: SheetInfo,
  rows?: Pick<Area, 'top' | 'bottom'>,
  progress?: Progress,
): Promise<void> {
  const { id, name, used } = sheet;
  if (!rows || !used) await core.updateSheet(name, undefined, await readMerges(sheet));
  if (!used) return;
  const { top, bottom } = rows ?? used;
  const readChunk = async (from: number, count: number) => {
    const block = await reading(async (context): Promise<Block> => {
      const area = { ...used, top: top + from, bottom: top + from + count - 1 };
      const range = rangeOf(context.workbook.worksheets.getItem(id), area).load([
        'values',
        'numberFormat',
        'valueTypes',
      ]);
      await context.sync();
      return {
        top: area.top,
        left: area.left,
        values: range.values as Scalar[][],
        formats: range.numberFormat as string[][],
        types: range.valueTypes,
      };
    });
    await core.updateSheet(name, block);
  };
  await inChunks(bottom - top + 1, used.right - used.left + 1, readChunk, progress);
}
