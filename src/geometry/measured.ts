// A kernel's figures as rows of «Свойства».
import { groupBy } from '../collections/multimap';
import type { Model } from '../model/model';
import type { Finding } from '../problems/finding';
import type { CellEdit } from '../problems/problem';
import { cellOf, type Fields } from '../sheets/book';
import { AREA, OVERALL_SIZES, VOLUME, type CommonProperty } from '../sheets/common-properties';
import { COMPUTED } from '../sheets/vocabulary';
import { WorkbookEditor } from '../sheets/writer/editor';
import { instanceOf, type Drawn } from './drawn';
import { notMeasured, volumeDiffers } from './problems';
import type { Measure } from './task';

const rounded = (value: number, digits = 4) => Number(value.toPrecision(digits));
const DIGITS = 6;
/** Two kernels agree more closely than this on a sound solid. */
const AGREEMENT = 0.005;

export type MeasuredRow = Pick<Fields<'properties'>, 'product' | 'version' | 'name' | 'value' | 'unit' | 'conditions'>;

export const partsAmong = (drawn: Drawn[]): number[] =>
  drawn.flatMap(({ definition, isAssembly }) => (isAssembly ? [] : definition));

export function measuredRows(
  model: Model,
  drawn: Drawn[],
  measures: ReadonlyMap<number, Measure>,
): { rows: MeasuredRow[]; findings: Finding[] } {
  const [rows, findings] = [[] as MeasuredRow[], [] as Finding[]];
  const byProduct = groupBy(
    drawn.filter(({ definition }) => measures.has(definition)),
    ({ product }) => product,
  );
  // A copied row has its original's number, and only the first stands for it.
  for (const [instance, products] of groupBy(model.products, instanceOf)) {
    const { row, versions } = products[0]!;
    for (const [drawnAs, all] of groupBy(byProduct.get(instance) ?? [], ({ version }) => version)) {
      const version = versions.length === 1 ? versions[0] : versions.find((each) => each.row.id === drawnAs);
      const own = all.find(({ definition }) => typeof measures.get(definition) === 'object') ?? all[0]!;
      const measure = measures.get(own.definition)!;
      if (typeof measure === 'string') findings.push(notMeasured(cellOf(row, 'id'), { id: row.id, why: measure }));
      if (typeof measure === 'string' || !version) continue;
      const add = ({ name, unit = '' }: CommonProperty, value: number) =>
        rows.push({
          product: row.id,
          version: version.row.id,
          name,
          value: rounded(value, DIGITS),
          unit,
          conditions: COMPUTED,
        });
      const [ours, stated] = [measure.volume / 1000, own.statedVolume];
      add(VOLUME, ours);
      add(AREA, measure.area / 100);
      OVERALL_SIZES.forEach((size, at) => add(size, measure.sizes[at]!));
      if (stated !== undefined && Math.abs(stated / ours - 1) > AGREEMENT)
        findings.push(volumeDiffers(cellOf(row, 'id'), { id: row.id, ours: rounded(ours), stated: rounded(stated) }));
    }
  }
  return { rows, findings };
}

/** Figures that were computed before are replaced. */
export function measuredEdits(model: Model, rows: MeasuredRow[]): CellEdit[] {
  const editor = new WorkbookEditor(model);
  const keyOf = (product: string, version: string, { name, conditions }: Pick<MeasuredRow, 'name' | 'conditions'>) =>
    JSON.stringify([product, version, name, conditions]);
  const old = new Map(
    model.values.flatMap(({ row, property: { target } }) =>
      target.is === 'definition' ? [[keyOf(row.product, target.version.row.id, row), row] as const] : [],
    ),
  );
  for (const row of rows) {
    const known = old.get(keyOf(row.product, row.version, row));
    if (known) editor.set(known, { value: row.value, unit: row.unit });
    else editor.add('properties', row);
  }
  return editor.finish();
}
