import { toChanges, type Change } from '../diff/changes';
import { checkAp214, protocolCannotHold } from '../mapping/ap214';
import { TITLE_SLOTS } from '../mapping/header';
import { writeNodes } from '../mapping/write';
import { productOf, rowOf, type Definition, type Model, type Node, type Version } from '../model/model';
import { countIn } from '../model/multimap';
import { isError, type Finding } from '../problems/finding';
import { cellOf, titleValue } from '../sheets/book';
import { fitToAp203 } from './ap203';
import { editCategories } from './categories';
import { pairLinks, removeLink } from './links';
import { applied, needsGeometry, type EditTally } from './problems';
import { nameOf, Session, type Base } from './session';
import { checkNewUsage, checkUsageProperties, editUsage } from './usages';
import { ValueEditor } from './values';

/** A version or a definition that import only filled in has no instance, and gets one only if something comes to need it. */
function bindNodes(session: Session): void {
  const {
    model,
    trace: { reader },
  } = session.base;
  for (const node of [
    ...model.products,
    ...model.usages,
    ...model.objects,
    ...model.elements,
    ...model.types,
    ...model.documents,
    ...model.relations,
  ]) {
    session.bind(node, node.row.instances![0]!);
  }
  const shapes = new Map([...reader.shapes].map(([shape, owner]) => [owner, shape]));
  for (const version of model.versions) {
    const id = version.row.instances![0]!;
    const entry = reader.versions.get(id);
    if (entry) session.bind(version, id);
    for (const definition of version.definitions) {
      const found = entry?.definitions.find(({ context }) => context === definition.context);
      const shape = shapes.get(found?.id ?? -1);
      if (found) session.bind(definition, found.id);
      if (shape === undefined) continue;
      // The edited workbook may be the first to speak of a shape that the model has had all along.
      const edited = session.matching.after.get(definition);
      session.matching.pair(
        (definition.shape ??= { is: 'shape', definition, elements: new Map() }),
        edited?.is === 'definition' ? edited.shape : undefined,
      );
      session.bind(definition.shape, shape);
    }
  }
}

/** Whether a node has to be written whole. */
function isNew({ matching, writer }: Session, node: Node): boolean {
  const old = matching.before.get(node);
  if (old === undefined) return true;
  if (writer.refs.has(node)) return false;
  if (node.is === 'definition') return node.row !== undefined;
  return (
    node.is === 'version' &&
    old.is === 'version' &&
    (['id', 'source', 'description'] as const).some((column) => old.row[column] !== node.row[column])
  );
}

function editNode(session: Session, old: Node, node: Node, id: number): void {
  const { attributes, entity, isRecast } = session.difference(old, node);
  if (
    node.is === 'element' &&
    attributes.of_shape &&
    session.matching.oldOf(node.shape) !== (old as typeof node).shape &&
    session.surgeon.hasGeometry(id)
  ) {
    session.findings.push(needsGeometry(cellOf(node.row, 'product'), { edit: 'changed', name: nameOf(node.row) }));
  }
  if (isRecast && node.is === 'document') attributes.object_name = '';
  // CAD systems repeat a property type, and one row stands for all of its copies.
  for (const each of old.is === 'type' ? (old.row.instances ?? []) : [id]) {
    if (isRecast || Object.keys(attributes).length > 0) session.surgeon.patch(each, attributes, entity, isRecast);
  }
  session.editFacets(old, node, id);
}

function ownersOf(node: Node): (Version | Definition)[] {
  if (node.is === 'usage') return [node.assembly, node.component];
  if (node.is === 'element') return [node.shape.definition];
  return node.is === 'version' || node.is === 'definition' ? [node] : [];
}

function removeNodes(session: Session): void {
  const {
    base: { model },
    matching,
    surgeon,
  } = session;
  const gone = <N extends Node>(nodes: N[]) => nodes.filter((node) => !matching.after.has(node));
  for (const link of gone(model.links)) removeLink(session, link);
  const blocked = new Set<Node>();
  for (const node of gone<Node>([
    ...model.products,
    ...model.versions,
    ...model.definitions,
    ...model.usages,
    ...model.elements,
    ...model.relations,
    ...model.documents,
    ...model.types,
    ...model.objects,
  ])) {
    const id = session.idOf(node);
    // A product that cannot go is one problem, not one for each of its rows.
    const owners = ownersOf(node);
    if (
      id === undefined ||
      owners.some((owner) => blocked.has(productOf(owner)) || (owner.is === 'definition' && blocked.has(owner.version)))
    )
      continue;
    const ids = node.is === 'usage' || node.is === 'type' ? (node.row.instances ?? []) : [id];
    const obstacle = ids.map((each) => surgeon.remove(each)).find(Boolean);
    if (obstacle) blocked.add(node);
    session.refuse(obstacle, rowOf(node));
  }
}

function editHeader({ base, edited, draft, findings }: Session): void {
  for (const [parameter, entity, at, write] of TITLE_SLOTS) {
    const row = edited.book.title.find((each) => each.parameter === parameter);
    const isKept =
      !row || row.value === titleValue(base.model.book, parameter) || (parameter === 'Дата' && row.value === '');
    if (isKept || draft.setHeader(entity, at, write(row.value))) continue;
    findings.push(
      protocolCannotHold(cellOf(row, 'value'), {
        ru: 'В заголовке модели нет места для этого параметра. Очистите ячейку.',
        en: "The model's header has no place for this parameter. Clear the cell.",
      }),
    );
  }
}

function tally({ draft }: Session): EditTally {
  const counts: EditTally = { edited: 0, added: 0, removed: new Map() };
  const { index } = draft.file;
  for (const [id, instance] of draft.changes) {
    const entity = draft.isNew(id) ? undefined : index.entity(index.ordinalOf(id)).replace('(', '');
    if (instance) counts[entity === undefined ? 'added' : 'edited']++;
    else if (entity !== undefined) countIn(counts.removed, entity);
  }
  return counts;
}

/** Makes in a copy of the model's file just what the workbook differs from the model by. */
export function applyEdits(base: Base, edited: Model): { findings: Finding[]; changes: Change[]; output?: Uint8Array } {
  const session = new Session(base, edited);
  const { matching, findings } = session;
  const values = new ValueEditor(session);
  const changes = toChanges(
    matching.rows.filter(([before, after]) => (before ?? after)?.layout.sheet !== 'title' || (before && after)),
  );
  bindNodes(session);
  values.pairProperties();
  pairLinks(session);
  for (const usage of edited.usages) if (!matching.before.has(usage)) checkNewUsage(session, usage);
  checkUsageProperties(session);

  editCategories(session);
  writeNodes(session.writer, (node) => isNew(session, node));
  for (const [node, old] of matching.before) {
    const id = session.idOf(old);
    if (node.is === 'value') values.edit(old as typeof node, node);
    else if (node.is === 'usage') editUsage(session, old as typeof node, node);
    else if (id !== undefined) editNode(session, old, node, id);
  }
  values.remove(base.model.values.filter((value) => !matching.after.has(value)));
  removeNodes(session);
  editHeader(session);
  for (const node of session.writer.refs.keys())
    if (!matching.before.has(node) && session.draft.isNew(session.idOf(node)!))
      session.surgeon.kept.add(session.idOf(node)!);
  session.surgeon.sweep();

  const written = new Set([...session.origins].flatMap(([id, row]) => (session.draft.get(id) ? [row] : [])));
  if (base.protocol.name === 'ap203') fitToAp203(session);
  if (base.protocol.name === 'ap214') findings.push(...checkAp214(edited, (row) => written.has(row)));
  if (findings.some(isError)) return { findings, changes };
  return { findings: [...findings, applied({}, tally(session))], changes, output: session.draft.toBytes() };
}
