import { occurrencePosition } from '../mapping/topics/usages';
import type { Usage } from '../model/model';
import { cellOf } from '../sheets/book';
import { cannotApply, needsGeometry } from './problems';
import { nameOf, type Session } from './session';

const ONE_ROW_MANY = {
  ru: 'Строка заменяет несколько вхождений модели, а код и свойства бывают только у одного. Очистите код или дайте свойство самой составной части.',
  en: "The row stands for several of the model's occurrences, and only a single one can have a code or properties. Clear the code, or give the property to the component itself.",
};

/** The cell whose edit changes how much of the component is used. */
function recountedColumn(old: Usage, usage: Usage): 'type' | 'quantity' | 'unit' | undefined {
  if (old.makeFrom !== usage.makeFrom) return 'type';
  if (old.quantity !== usage.quantity) return 'quantity';
  return old.unit.symbol === usage.unit.symbol ? undefined : 'unit';
}

/** One row may stand for many occurrences. They all follow its edits, and merge into one if it is given a quantity. */
export function editUsage(session: Session, old: Usage, usage: Usage): void {
  const { surgeon, findings } = session;
  const { row } = usage;
  const ids = old.row.instances ?? [];
  const { attributes, entity } = session.difference(old, usage);
  const recounted = recountedColumn(old, usage);
  const isRecounted = recounted !== undefined;
  // The writer makes up a serial number, and a quantity to keep twins apart; neither is an edit.
  for (const name of [...(old.row.code === row.code ? ['id', 'name'] : []), ...(isRecounted ? [] : ['quantity'])])
    delete attributes[name];
  const moved = attributes.relating ? 'assembly' : attributes.related && 'component';
  const column = moved || recounted;
  if (column) {
    if (ids.some((id) => surgeon.hasGeometry(id)))
      return void findings.push(needsGeometry(cellOf(row, column), { edit: 'changed', name: nameOf(row) }));
    if (moved) checkNewUsage(session, usage);
  }
  if (ids.length > 1 && !isRecounted && old.row.code !== row.code)
    return void findings.push(cannotApply(cellOf(row, 'code'), ONE_ROW_MANY));
  if (isRecounted) {
    const { quantity } = session.describe(() => session.writer.topicOf(usage).record(usage, session.writer));
    if (quantity) Object.assign(attributes, { quantity });
    // The first occurrence's label would come back as a Код that nobody typed.
    if (ids.length > 1 && row.code === '') Object.assign(attributes, { id: String(ids[0]), name: '' });
    for (const id of ids.slice(1)) session.refuse(surgeon.remove(id), row);
  } else if (Object.keys(attributes).length === 0) return;
  for (const [at, id] of (isRecounted ? ids.slice(0, 1) : ids).entries()) {
    const position = typeof attributes.reference_designator === 'string' && {
      reference_designator: occurrencePosition(row.position, at),
    };
    surgeon.patch(id, { ...attributes, ...position }, entity, isRecounted);
  }
}

/** A component with no geometry, such as a glue, can be added to any assembly. */
export function checkNewUsage(session: Session, { row, assembly, component, makeFrom }: Usage): void {
  const hasGeometry = (id: number | undefined) =>
    id !== undefined && !session.draft.isNew(id) && session.surgeon.hasGeometry(id);
  if (!makeFrom && hasGeometry(session.idOf(assembly)) && hasGeometry(session.idOf(component))) {
    session.findings.push(needsGeometry(cellOf(row, 'component'), { edit: 'added', name: nameOf(row) }));
  }
}

export function checkUsageProperties({ edited, matching, findings }: Session): void {
  for (const {
    row,
    property: { target },
  } of edited.values) {
    const old = target.is === 'usage' ? matching.oldOf(target) : undefined;
    if (target.is === 'usage' && old?.quantity === target.quantity && (old.row.instances?.length ?? 0) > 1)
      findings.push(cannotApply(cellOf(row, 'position'), ONE_ROW_MANY));
  }
}
