// After a revision is merged, values that were computed from the model before it must not pass for current.
import type { Model } from '../model/model';
import type { Row } from '../sheets/book';
import { isComputed, NO_GEOMETRY, stampOf, withStamp } from '../sheets/geometry-stamp';
import type { WorkbookEditor } from '../sheets/writer/editor';

/** The fingerprints of a product's geometry in the two revisions. */
export interface Reshaping {
  before?: string;
  after?: string;
}

/** `reshapings` is by the rows of the workbook's products. A value that names no geometry is of the earlier revision. */
export function followGeometry(model: Model, reshapings: ReadonlyMap<Row, Reshaping>, editor: WorkbookEditor): void {
  for (const { row, property } of model.values) {
    const { target } = property;
    if (!isComputed(row) || target.is !== 'definition') continue;
    const product = target.version.product.row;
    const reshaping = reshapings.get(product);
    if (!reshaping) continue;
    const { before = NO_GEOMETRY, after = NO_GEOMETRY } = reshaping;
    const isStamped = stampOf(row) !== undefined;
    if (!isStamped && before === after) continue;
    if (!isStamped) editor.set(row, { description: withStamp(row.description, before) });
    editor.setNotes(product, { geometry: after });
  }
}
