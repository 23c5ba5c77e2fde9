// Measured values as rows of «Свойства». They replace all that was computed for their version before.
import type { Fields, RowOf } from '../sheets/book';
import {
  AREA,
  commonProperty,
  OVERALL_SIZES,
  OWN_VOLUME,
  VOLUME,
  type CommonProperty,
} from '../sheets/common-properties';
import { isComputed, withStamp } from '../sheets/geometry-stamp';
import { COMPUTED } from '../sheets/vocabulary';
import type { MeasuredVersion } from './measured';

type PropertyRow = RowOf<'properties'>;
type PropertyFields = Partial<Fields<'properties'>>;

/** What takes the rows: the editor of a workbook, or the rows of an import. */
export interface MeasuredRows {
  set(row: PropertyRow, fields: PropertyFields): void;
  add(sheet: 'properties', fields: PropertyFields): void;
  clear(row: PropertyRow): void;
  setNotes(row: RowOf<'products'>, notes: { geometry: string }): void;
}

const MEASURABLE = [VOLUME, OWN_VOLUME, AREA, ...OVERALL_SIZES];

const propertyOf = ({ name }: PropertyRow): CommonProperty | undefined =>
  MEASURABLE.find((common) => common.name === name || common === commonProperty(name));

export function writeMeasured({ version, geometry, bodies, figures }: MeasuredVersion, rows: MeasuredRows): void {
  const values = version.definitions.flatMap(({ properties }) => properties.flatMap((property) => property.values));
  const earlier = values.map(({ row }) => row).filter((row) => isComputed(row) && propertyOf(row));
  for (const row of earlier) if (!figures.has(propertyOf(row)!)) rows.clear(row);
  for (const [common, quantity] of figures) {
    const value = { value: quantity?.number, unit: common.unit };
    const own = earlier.filter((row) => propertyOf(row) === common);
    for (const row of own) rows.set(row, { ...value, description: withStamp(row.description, geometry, bodies) });
    if (own.length > 0) continue;
    const owner = { product: version.product.row.id, version: version.row.id };
    const description = withStamp('', geometry, bodies);
    rows.add('properties', { ...owner, name: common.name, ...value, conditions: COMPUTED, description });
  }
  if (figures.size > 0) rows.setNotes(version.product.row, { geometry });
}
