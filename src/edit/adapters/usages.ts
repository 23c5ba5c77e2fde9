// One row may stand for many occurrences, each of which the model may have placed.
import { occurrencePosition } from '../../mapping/forms/cad-tree';
import type { PropertyTarget, Usage } from '../../model/model';
import type { Parameter } from '../../part21/values';
import { cellAt, cellOf, type Row } from '../../sheets/book';
import { usageUnit } from '../../sheets/values';
import type { Edit } from '../edit';
import { cannotApply, nameOf, needsGeometry } from '../problems';
import type { Adapter } from './adapter';

const ONE_ROW_MANY = {
  ru: 'Строка заменяет несколько вхождений модели, а код, форма и свойства бывают только у одного. Очистите код или дайте свойство самой составной части.',
  en: "The row stands for several of the model's occurrences, and only a single one can have a code, a shape or properties. Clear the code, or give the property to the component itself.",
};

/** The cell whose edit changes how much of the component is used. */
function recountedColumn(old: Usage, usage: Usage): 'type' | 'quantity' | 'unit' | undefined {
  if (old.makeFrom !== usage.makeFrom) return 'type';
  if (old.quantity?.number !== usage.quantity?.number) return 'quantity';
  return usageUnit(old.row).symbol === usageUnit(usage.row).symbol ? undefined : 'unit';
}

/** Whether a usage of the edited workbook still stands for several instances. */
function isFolded(usage: Usage, edit: Edit): boolean {
  const old = edit.matching.oldOf(usage);
  return old !== undefined && edit.instancesOf(old).length > 1 && !recountedColumn(old, usage);
}

/** Reports a row that would say something of just one of the occurrences that a usage stands for. */
export function admitUnder(target: PropertyTarget, row: Row, edit: Edit): void {
  const owner = target.is === 'element' ? target.shape.owner : target.is === 'shape' ? target.owner : target;
  if (owner.is === 'usage' && isFolded(owner, edit))
    edit.findings.push(cannotApply(cellAt(row, 'position'), ONE_ROW_MANY));
}

/** A component with no geometry, such as a glue, can be added to any assembly. */
function admit({ row, assembly, component, makeFrom }: Usage, edit: Edit): void {
  if (!makeFrom && edit.hasGeometry(assembly) && edit.hasGeometry(component))
    edit.findings.push(needsGeometry(cellOf(row, 'component'), { edit: 'added', name: nameOf(row) }));
}

/** The occurrences all follow their row's edits, and merge into one if it is given a quantity. */
function change(old: Usage, usage: Usage, edit: Edit): void {
  const { row } = usage;
  const ids = edit.instancesOf(old);
  const { record, attributes } = edit.difference(old, usage);
  const recounted = recountedColumn(old, usage);
  const moved = attributes.relating ? 'assembly' : attributes.related && 'component';
  const column = moved || recounted;
  if (column && edit.hasGeometry(usage))
    return void edit.findings.push(needsGeometry(cellOf(row, column), { edit: 'changed', name: nameOf(row) }));
  if (moved) admit(usage, edit);
  if (isFolded(usage, edit) && old.row.code !== row.code)
    return void edit.findings.push(cannotApply(cellOf(row, 'code'), ONE_ROW_MANY));

  // The writer states a quantity merely to keep twins apart, which is no edit, and CAD viewers skip what has one.
  delete attributes.quantity;
  if (recounted && record.quantity) attributes.quantity = record.quantity as Parameter;
  const [kept, merged] = recounted ? [ids.slice(0, 1), ids.slice(1)] : [ids, []];
  for (const id of merged) edit.remove(id, row);
  kept.forEach((id, at) => {
    const own = { ...attributes };
    // An occurrence's label would come back as a Код that nobody typed.
    if (row.code === '' && ('id' in own || merged.length > 0)) Object.assign(own, { id: String(id), name: '' });
    if (typeof own.reference_designator === 'string') own.reference_designator = occurrencePosition(row.position, at);
    edit.patch(id, { record, attributes: own, isRecast: recounted !== undefined });
  });
}

export const usageAdapter: Adapter<Usage> = { admit, change };
