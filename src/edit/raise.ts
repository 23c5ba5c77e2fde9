// A model under a later protocol. Only the header, the contexts and management data are rewritten.
import { toInstance, type EntityName, type EntityRecord } from '../mapping/entities';
import { PART_DEFINITION, protocolDefinition } from '../mapping/forms/contexts';
import { dimensionsRef, UnitReader } from '../mapping/forms/units';
import { Graph, type EntityView } from '../mapping/graph';
import { titleOf } from '../mapping/protocol';
import { categoryTopic } from '../mapping/topics/categories';
import { OWNER_ROLE, productTopic } from '../mapping/topics/products';
import { isReservedCategory, isStockApplication, isStockContextName } from '../model/reserved';
import { DERIVED, numberOf, Ref, type Instance } from '../part21/values';
import type { Finding } from '../problems/finding';
import { parseUnit } from '../units/unit';
import type { Draft } from './draft';
import type { Edit } from './edit';
import { raised } from './problems';
import { DraftFile } from './read-back';

/** AP203's own subtypes, and the entities that have the same attributes later. */
const SUCCESSORS: Record<string, string> = {
  MECHANICAL_CONTEXT: 'PRODUCT_CONTEXT',
  DESIGN_CONTEXT: 'PRODUCT_DEFINITION_CONTEXT',
  CC_DESIGN_APPROVAL: 'APPLIED_APPROVAL_ASSIGNMENT',
  CC_DESIGN_CERTIFICATION: 'APPLIED_CERTIFICATION_ASSIGNMENT',
  CC_DESIGN_CONTRACT: 'APPLIED_CONTRACT_ASSIGNMENT',
  CC_DESIGN_DATE_AND_TIME_ASSIGNMENT: 'APPLIED_DATE_AND_TIME_ASSIGNMENT',
  CC_DESIGN_PERSON_AND_ORGANIZATION_ASSIGNMENT: 'APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT',
  CC_DESIGN_SECURITY_CLASSIFICATION: 'APPLIED_SECURITY_CLASSIFICATION_ASSIGNMENT',
  CC_DESIGN_SPECIFICATION_REFERENCE: 'APPLIED_DOCUMENT_REFERENCE',
  DESIGN_MAKE_FROM_RELATIONSHIP: 'PRODUCT_DEFINITION_RELATIONSHIP',
};

const NAMED_STYLE =
  /^(COLOUR_RGB|FILL_AREA_STYLE(_COLOUR)?|SURFACE_SIDE_STYLE|CURVE_STYLE|(OVER_RIDING_)?STYLED_ITEM)$/;

/** The model's own instances, as they now stand, whose entity fits. */
function* instancesLike(draft: Draft, entity: RegExp): Generator<Instance> {
  const { index } = draft.file;
  const fits = index.entityNames.map((name) => entity.test(name));
  for (let ordinal = 0; ordinal < index.count; ordinal++) {
    const instance = fits[index.entityCodeOf(ordinal)] && draft.get(index.id(ordinal));
    if (instance) yield instance;
  }
}

function renameEntities({ draft }: Edit): void {
  for (const instance of instancesLike(draft, new RegExp(`^(${Object.keys(SUCCESSORS).join('|')})$`))) {
    const { entity, values } = instance.parts[0]!;
    draft.put({ ...instance, parts: [{ entity: SUCCESSORS[entity] ?? entity, values }] });
  }
}

function rewriteContexts({ draft, writer }: Edit, graph: Graph): void {
  const { protocol } = writer;
  const applications = [...graph.all('APPLICATION_CONTEXT')];
  for (const item of applications)
    if (isStockApplication(item.key('application'))) draft.patch(item.id, { application: protocol.application });
  const definitions = [...graph.all('APPLICATION_PROTOCOL_DEFINITION')];
  for (const item of definitions)
    draft.put(toInstance(item.id, protocolDefinition(protocol, item.get('application') ?? null)));
  if (definitions.length === 0 && applications[0])
    writer.add(protocolDefinition(protocol, new Ref(applications[0].id)));
  for (const item of graph.all('PRODUCT_DEFINITION_CONTEXT'))
    if (isStockContextName(item.key('name'))) draft.patch(item.id, { name: PART_DEFINITION });
}

/** Both later protocols want every product in a base category, and AP214 wants an owner for each. */
function completeProducts({ edited, writer }: Edit, graph: Graph): void {
  const listed = (entity: EntityName, attribute: string, counts: (item: EntityView) => boolean) =>
    new Set([...graph.all(entity)].filter(counts).flatMap((item) => item.refIds(attribute)));
  const based = listed('PRODUCT_RELATED_PRODUCT_CATEGORY', 'products', (item) => isReservedCategory(item.key('name')));
  for (const category of categoryTopic.nodes(edited).filter(({ role }) => role === 'base')) {
    const products = category.products.filter((product) => !based.has(writer.ref(product).id));
    if (products.length > 0) writer.add(categoryTopic.record({ ...category, products }, writer) as EntityRecord);
  }
  if (writer.isAp242) return;
  const owned = listed(
    'APPLIED_ORGANIZATION_ASSIGNMENT',
    'items',
    (item) => item.ref('role')?.key('name') === OWNER_ROLE,
  );
  for (const product of edited.products.filter((each) => !owned.has(writer.ref(each).id)))
    productTopic.attachments!(product, writer.ref(product), writer)?.owner?.forEach((record) => writer.add(record));
}

/** AP214 derives the dimensions of a converted unit, and the other protocols state them. */
function restateUnits({ draft, writer }: Edit, graph: Graph): void {
  const units = new UnitReader(graph);
  for (const item of graph.all('CONVERSION_BASED_UNIT')) {
    if (writer.isAp242 !== (item.get('dimensions') === DERIVED)) continue;
    const { dimensions } = parseUnit(units.symbolOf(item.ref('conversion_factor')?.refId('unit_component') ?? -1));
    draft.patch(item.id, { dimensions: writer.isAp242 ? dimensionsRef(dimensions, writer) : DERIVED });
  }
}

/** AP203 has no colours, so its writers are lax about theirs. The later protocols want each to have a name. */
function nameStyles({ draft, base }: Edit): void {
  if (base.protocol.name !== 'ap203') return;
  for (const instance of instancesLike(draft, NAMED_STYLE)) {
    const { values } = instance.parts[0]!;
    if (values[0] === null) draft.put({ ...instance, parts: [{ ...instance.parts[0]!, values: values.with(0, '') }] });
  }
}

/** AP242 takes two blank positions for one, and no year before the Gregorian calendar. КОМПАС writes the year 0 for no date. */
function dropPlaceholders(edit: Edit, graph: Graph): void {
  if (!edit.writer.isAp242) return;
  for (const item of graph.all('ASSEMBLY_COMPONENT_USAGE'))
    if (item.get('reference_designator') !== null && item.key('reference_designator') === '')
      edit.draft.patch(item.id, { reference_designator: null });
  for (const item of graph.all('CALENDAR_DATE'))
    if ((numberOf(item.get('year_component')) ?? Infinity) <= 1581) edit.remove(item.id, undefined);
}

/** AP214 wants to know what an approval's date is, and when each person signed. It approves no security classification. */
function completeApprovals(edit: Edit, graph: Graph): void {
  const { writer } = edit;
  if (writer.isAp242) return;
  const [roles, signers] = [
    graph.referring('ROLE_ASSOCIATION', 'item'),
    graph.referring('APPROVAL_PERSON_ORGANIZATION', 'authorized_approval'),
  ];
  for (const item of graph.all('APPROVAL_DATE_TIME')) {
    if (roles.has(item.id)) continue;
    const actual = writer.shared('object role', 'actual', () => ({ entity: 'OBJECT_ROLE', name: 'actual' }));
    writer.add({ entity: 'ROLE_ASSOCIATION', role: actual, item: new Ref(item.id) });
    const items = signers.get(item.refId('dated_approval'))?.map(({ id }) => new Ref(id));
    if (!items || !item.ref('date_time')?.is('DATE_AND_TIME')) continue;
    const role = writer.shared('date role', 'sign off', () => ({ entity: 'DATE_TIME_ROLE', name: 'sign off' }));
    writer.add({ entity: 'APPLIED_DATE_AND_TIME_ASSIGNMENT', assigned: item.get('date_time'), role, items });
  }
  for (const item of graph.all('APPLIED_APPROVAL_ASSIGNMENT'))
    for (const { id, entity } of item.refs('items'))
      if (entity === 'SECURITY_CLASSIFICATION') edit.detach(item.id, id, undefined);
}

/** Rewrites a draft, whose edits are made, for the protocol that they were written in. */
export function raise(edit: Edit): Finding {
  const { draft, writer, base } = edit;
  writer.row = undefined;
  draft.setHeader('FILE_SCHEMA', 0, [writer.protocol.schema]);
  renameEntities(edit);
  const graph = new Graph(new DraftFile(draft, base.fingerprint.encoding));
  for (const step of [rewriteContexts, completeProducts, restateUnits, nameStyles, dropPlaceholders, completeApprovals])
    step(edit, graph);
  edit.finishRemovals();
  return raised({}, { from: titleOf(base.protocol), to: titleOf(writer.protocol) });
}
