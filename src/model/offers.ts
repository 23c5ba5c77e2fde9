// The densities and masses that follow from a product's other data, and the notes by which a workbook remembers that
// one was taken.
import type { Row } from '../sheets/book';
import { DENSITY, MASS, type CommonProperty } from '../sheets/common-properties';
import type { TakenValue } from '../sheets/hidden-cell';
import type { WorkbookEditor } from '../sheets/writer/editor';
import { Quantity } from '../units/quantity';
import { parseUnit } from '../units/unit';
import { gradeNamed } from './densities';
import type { Definition, Model } from './model';
import { Masses } from './roll-up/masses';
import { statedMaterial } from './stated';

export interface Offer {
  quantity: Quantity;
  /** The standard that it is from. */
  source?: string;
}

export function offerFor(model: Model, definition: Definition, common: CommonProperty | undefined): Offer | undefined {
  if (common === MASS) {
    const { quantity } = Masses.of(model).computed(definition).total;
    return quantity && { quantity: quantity.rounded() };
  }
  const grade = common === DENSITY ? gradeNamed(statedMaterial(definition).value ?? '') : undefined;
  return grade && { quantity: new Quantity(grade.density, parseUnit(DENSITY.unit!)), source: grade.source };
}

export const noteKeyOf = (common: CommonProperty) => (common === MASS ? 'mass' : 'density');

/** Notes that a row now holds what was offered for the product's present material, or with no quantity that it does not. */
export function noteTaken(
  editor: WorkbookEditor,
  row: Row,
  definition: Definition,
  common: CommonProperty,
  quantity: Quantity | undefined,
): void {
  const material = statedMaterial(definition).value ?? '';
  const taken: TakenValue | undefined = quantity && { quantity: quantity.text('ru'), material };
  editor.setNotes(row, { [noteKeyOf(common)]: taken });
}
