// Part of step 4 of an edit (see apply.ts): the draft is moved from AP203 to AP214 or AP242, or from AP214 to AP242.
// The header, the contexts and management data are rewritten, and the geometry is not.
import { toInstance, type EntityRecord } from '../mapping/entities';
import { PART_DEFINITION, protocolDefinitionRecord } from '../mapping/forms/contexts';
import { dimensionsRef } from '../mapping/forms/units';
import { UnitReader } from '../mapping/forms/unit-reader';
import { Graph } from '../mapping/graph';
import { protocolTitleOf } from '../mapping/protocol';
import { categoryTopic } from '../mapping/topics/categories';
import { OWNER_ROLE, productTopic } from '../mapping/topics/products';
import { isReservedCategory, isGenericApplication, isGenericContextName } from '../model/reserved';
import { DERIVED, numberOf, Ref, type Instance } from '../part21/values';
import type { Finding } from '../problems/finding';
import { parseUnit } from '../units/unit';
import { NO_INSTANCE, type Draft } from './draft';
import { DraftFile } from './draft-file';
import type { Edit } from './edit';
import { protocolRaised } from './problems';

/** AP203's own subtypes, and the entities that have the same attributes in the later protocols. */
const SUCCESSORS = new Map([
  ['MECHANICAL_CONTEXT', 'PRODUCT_CONTEXT'],
  ['DESIGN_CONTEXT', 'PRODUCT_DEFINITION_CONTEXT'],
  ['CC_DESIGN_APPROVAL', 'APPLIED_APPROVAL_ASSIGNMENT'],
  ['CC_DESIGN_CERTIFICATION', 'APPLIED_CERTIFICATION_ASSIGNMENT'],
  ['CC_DESIGN_CONTRACT', 'APPLIED_CONTRACT_ASSIGNMENT'],
  ['CC_DESIGN_DATE_AND_TIME_ASSIGNMENT', 'APPLIED_DATE_AND_TIME_ASSIGNMENT'],
  ['CC_DESIGN_PERSON_AND_ORGANIZATION_ASSIGNMENT', 'APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT'],
  ['CC_DESIGN_SECURITY_CLASSIFICATION', 'APPLIED_SECURITY_CLASSIFICATION_ASSIGNMENT'],
  ['CC_DESIGN_SPECIFICATION_REFERENCE', 'APPLIED_DOCUMENT_REFERENCE'],
  ['DESIGN_MAKE_FROM_RELATIONSHIP', 'PRODUCT_DEFINITION_RELATIONSHIP'],
]);

/** The colours and styles whose first attribute is a name. */
const NAMED_STYLES = new Set([
  'COLOUR_RGB',
  'FILL_AREA_STYLE',
  'FILL_AREA_STYLE_COLOUR',
  'SURFACE_SIDE_STYLE',
  'CURVE_STYLE',
  'STYLED_ITEM',
  'OVER_RIDING_STYLED_ITEM',
]);

const LAST_YEAR_BEFORE_GREGORIAN = 1581;

/** Converts the rest of an edited draft to the writer's protocol. Returns a notice that the protocol was raised. */
export function raiseProtocol(edit: Edit): Finding {
  const { draft, writer, base } = edit;
  // The instances that are added from here on belong to no row.
  writer.row = undefined;
  draft.setHeader('FILE_SCHEMA', 0, [writer.protocol.schema]);
  renameEntities(draft);

  const graph = new Graph(new DraftFile(draft, base.fingerprint.encoding));
  rewriteContexts(edit, graph);
  addBaseCategories(edit, graph);
  if (!writer.isAp242) addOwners(edit, graph);
  restateUnitDimensions(edit, graph);
  if (base.protocol.name === 'ap203') nameStyles(draft);
  if (writer.isAp242) {
    clearBlankPositions(draft, graph);
    removePlaceholderDates(edit, graph);
  } else {
    completeApprovalDates(edit, graph);
    detachClassificationApprovals(edit, graph);
  }
  edit.finishRemovals();
  return protocolRaised({}, { from: protocolTitleOf(base.protocol), to: protocolTitleOf(writer.protocol) });
}

/** Yields the base's instances of the wanted entities, with the draft's changes applied. */
function* baseInstances(draft: Draft, isWanted: (entity: string) => boolean): Generator<Instance> {
  const { index } = draft.file;
  const isWantedByCode = index.entityNames.map(isWanted);
  for (let ordinal = 0; ordinal < index.count; ordinal++) {
    if (!isWantedByCode[index.entityCodeOf(ordinal)]) continue;
    const instance = draft.get(index.idOf(ordinal));
    if (instance) yield instance;
  }
}

function renameEntities(draft: Draft): void {
  for (const instance of baseInstances(draft, (entity) => SUCCESSORS.has(entity))) {
    const { entity, values } = instance.parts[0]!;
    draft.put({ ...instance, parts: [{ entity: SUCCESSORS.get(entity) ?? entity, values }] });
  }
}

function rewriteContexts({ draft, writer }: Edit, graph: Graph): void {
  const { protocol } = writer;
  const applications = [...graph.all('APPLICATION_CONTEXT')];
  for (const context of applications) {
    if (isGenericApplication(context.trimmedText('application'))) {
      draft.patch(context.id, { application: protocol.application });
    }
  }

  const definitions = [...graph.all('APPLICATION_PROTOCOL_DEFINITION')];
  for (const definition of definitions) {
    const record = protocolDefinitionRecord(protocol, definition.get('application') ?? null);
    draft.put(toInstance(definition.id, record));
  }
  if (definitions.length === 0 && applications[0]) {
    writer.add(protocolDefinitionRecord(protocol, new Ref(applications[0].id)));
  }

  for (const context of graph.all('PRODUCT_DEFINITION_CONTEXT')) {
    if (isGenericContextName(context.trimmedText('name'))) draft.patch(context.id, { name: PART_DEFINITION });
  }
}

/** Both later protocols want every product in a base category, such as `part`. */
function addBaseCategories({ edited, writer }: Edit, graph: Graph): void {
  const categorizedIds = new Set(
    [...graph.all('PRODUCT_RELATED_PRODUCT_CATEGORY')]
      .filter((category) => isReservedCategory(category.trimmedText('name')))
      .flatMap((category) => category.refIds('products')),
  );
  for (const category of categoryTopic.nodes(edited)) {
    if (category.role !== 'base') continue;
    const products = category.products.filter((product) => !categorizedIds.has(writer.ref(product).id));
    if (products.length > 0) writer.add(categoryTopic.record({ ...category, products }, writer) as EntityRecord);
  }
}

/** AP214 wants an owner for every product. */
function addOwners({ edited, writer }: Edit, graph: Graph): void {
  const ownedIds = new Set(
    [...graph.all('APPLIED_ORGANIZATION_ASSIGNMENT')]
      .filter((assignment) => assignment.ref('role')?.trimmedText('name') === OWNER_ROLE)
      .flatMap((assignment) => assignment.refIds('items')),
  );
  const unownedProducts = edited.products.filter((product) => !ownedIds.has(writer.ref(product).id));
  for (const product of unownedProducts) {
    const attachments = productTopic.attachments!(product, writer.ref(product), writer);
    for (const record of attachments?.owner ?? []) writer.add(record);
  }
}

/** AP214 derives the dimensions of a converted unit, and the other protocols state them. */
function restateUnitDimensions({ draft, writer }: Edit, graph: Graph): void {
  const units = new UnitReader(graph);
  for (const unit of graph.all('CONVERSION_BASED_UNIT')) {
    const isDerived = unit.get('dimensions') === DERIVED;
    if (writer.isAp242 && isDerived) {
      const factorUnit = unit.ref('conversion_factor')?.refId('unit_component') ?? NO_INSTANCE;
      const { dimensions } = parseUnit(units.symbolOf(factorUnit));
      draft.patch(unit.id, { dimensions: dimensionsRef(dimensions, writer) });
    } else if (!writer.isAp242 && !isDerived) {
      draft.patch(unit.id, { dimensions: DERIVED });
    }
  }
}

/** AP203 has no colours, so the systems that add them often leave them nameless. The later protocols want a name. */
function nameStyles(draft: Draft): void {
  for (const instance of baseInstances(draft, (entity) => NAMED_STYLES.has(entity))) {
    const { entity, values } = instance.parts[0]!;
    const [name, ...otherValues] = values;
    if (name === null) draft.put({ ...instance, parts: [{ entity, values: ['', ...otherValues] }] });
  }
}

/** AP242 wants the positions in an assembly to differ, and two blank ones count as equal, so they become `$`. */
function clearBlankPositions(draft: Draft, graph: Graph): void {
  for (const usage of graph.all('ASSEMBLY_COMPONENT_USAGE')) {
    const isBlank = usage.get('reference_designator') !== null && usage.trimmedText('reference_designator') === '';
    if (isBlank) draft.patch(usage.id, { reference_designator: null });
  }
}

/** КОМПАС writes the year 0 for a missing date, and AP242 allows no year before the Gregorian calendar. */
function removePlaceholderDates(edit: Edit, graph: Graph): void {
  for (const date of graph.all('CALENDAR_DATE')) {
    const year = numberOf(date.get('year_component'));
    if (year !== undefined && year <= LAST_YEAR_BEFORE_GREGORIAN) edit.remove(date.id);
  }
}

/** AP214 wants a role for an approval's date, and the time at which each person signed. */
function completeApprovalDates({ writer }: Edit, graph: Graph): void {
  const rolesByItem = graph.referrersOf('ROLE_ASSOCIATION', 'item');
  const signersByApproval = graph.referrersOf('APPROVAL_PERSON_ORGANIZATION', 'authorized_approval');
  for (const approvalDate of graph.all('APPROVAL_DATE_TIME')) {
    if (rolesByItem.has(approvalDate.id)) continue;
    const actual = writer.shared('object role', 'actual', () => ({ entity: 'OBJECT_ROLE', name: 'actual' }));
    writer.add({ entity: 'ROLE_ASSOCIATION', role: actual, item: new Ref(approvalDate.id) });

    const signers = signersByApproval.get(approvalDate.refId('dated_approval'));
    if (!signers || !approvalDate.ref('date_time')?.is('DATE_AND_TIME')) continue;
    const signOff = writer.shared('date role', 'sign off', () => ({ entity: 'DATE_TIME_ROLE', name: 'sign off' }));
    writer.add({
      entity: 'APPLIED_DATE_AND_TIME_ASSIGNMENT',
      assigned: approvalDate.get('date_time'),
      role: signOff,
      items: signers.map(({ id }) => new Ref(id)),
    });
  }
}

/** AP214 allows no approval of a security classification. */
function detachClassificationApprovals(edit: Edit, graph: Graph): void {
  for (const assignment of graph.all('APPLIED_APPROVAL_ASSIGNMENT')) {
    for (const item of assignment.refs('items')) {
      if (item.entity === 'SECURITY_CLASSIFICATION') edit.detach(assignment.id, item.id);
    }
  }
}
