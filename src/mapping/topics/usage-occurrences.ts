// Finds the usages of a file, and folds those that are alike into groups. Each group becomes one row of Состав.
import { addTo, addToCount, groupBy } from '../../collections/multimap';
import { isValidationProperty } from '../../model/reserved';
import { alternativeBlanks } from '../forms/alternative-blanks';
import { firstOccurrenceOf, hasCadTree, withoutOccurrenceSuffix } from '../forms/cad-tree';
import { readShapeTexts } from '../forms/shape-texts';
import { POSITION_MARK } from '../forms/usage-conventions';
import { NO_ID, type EntityView, type Referrers } from '../graph';
import type { DefinitionEntry, Reader } from '../reader';

/** One usage instance, before those that are alike are folded. */
export interface Occurrence {
  item: EntityView;
  /** The instances whose properties are this usage's: itself, and any occurrence instances that stand for it. */
  ids: number[];
  assembly: DefinitionEntry;
  component: DefinitionEntry;
  position: string;
  /** The `measure_with_unit`, if the usage states a quantity. */
  quantity: EntityView | undefined;
}

export function groupOccurrences(reader: Reader): Occurrence[][] {
  const occurrences = findOccurrences(reader);
  return hasCadTree(reader) ? foldCadTree(occurrences) : foldAlike(reader, occurrences);
}

function findOccurrences(reader: Reader): Occurrence[] {
  const { graph } = reader;
  const relationships = graph.referrersOf('PRODUCT_DEFINITION_OCCURRENCE_RELATIONSHIP', 'occurrence_usage');
  const substitutes = findSubstituteUsages(reader);
  const occurrences: Occurrence[] = [];
  for (const item of graph.all('PRODUCT_DEFINITION_USAGE')) {
    if (substitutes.has(item.id) || !isStructureUsage(item)) continue;
    const occurrence = readOccurrence(reader, item, relationships);
    if (occurrence) occurrences.push(occurrence);
  }
  return occurrences;
}

/** A substitute has a usage of its own, which is not part of the structure. */
function findSubstituteUsages(reader: Reader): Set<number> {
  const substitutes = new Set(reader.once(alternativeBlanks).keys());
  for (const item of reader.graph.all('ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE')) {
    // Where two usages are substitutes for each other, the first base stays in the structure.
    const isBaseASubstitute = substitutes.has(item.refId('base'));
    if (reader.since(2, item.id) && !isBaseASubstitute) substitutes.add(item.refId('substitute'));
  }
  return substitutes;
}

/** Whether a usage names a component or a blank, unlike a promissory or a higher-level usage. */
function isStructureUsage(item: EntityView): boolean {
  return (
    item.entity === 'ASSEMBLY_COMPONENT_USAGE' ||
    item.is('NEXT_ASSEMBLY_USAGE_OCCURRENCE') ||
    item.get('quantity') !== undefined
  );
}

function readOccurrence(reader: Reader, item: EntityView, relationships: Referrers): Occurrence | undefined {
  const { graph, definitions, partOccurrences } = reader;
  // A usage points at its component, or at a stand-in for it: AP242's `product_definition_occurrence`, or AP214's
  // part occurrence.
  const relatedId = item.refId('related');
  const standIn = definitions.has(relatedId) ? undefined : graph.get(relatedId);
  const componentId = standIn ? standIn.refId('definition') : relatedId;
  const component = definitions.get(componentId) ?? partOccurrences.get(relatedId);
  const assembly = definitions.get(item.refId('relating'));
  if (!assembly || !component) return undefined;

  const position = readPosition(reader, item, component);
  const ids = standIn ? [item.id, standIn.id] : [item.id];
  for (const relationship of relationships.get(item.id) ?? []) ids.push(relationship.refId('occurrence'));
  graph.markImported(item, standIn);
  const quantity = item.ref('quantity') ?? standIn?.ref('quantity');
  return { item, ids, assembly, component, position, quantity };
}

function readPosition(reader: Reader, item: EntityView, component: DefinitionEntry): string {
  const rationale = item.text('ranking_rationale');
  const stated = rationale.startsWith(POSITION_MARK)
    ? rationale.slice(POSITION_MARK.length).trim()
    : item.trimmedText('reference_designator');
  const isLabel = reader.since(2, item.id) && isOccurrenceLabel(stated, item, component);
  const position = isLabel ? '' : reader.unlessFiller(stated);
  if (rationale !== '' && position === '') reader.countLost('MAKE_FROM_USAGE_OPTION.ranking_rationale');
  return position;
}

/** Matches the end of `Болт:2`. */
const COLON_SERIAL = /\S:\d+$/;
/** Matches the `_2` of `bolt_2`, or the `.2` of `bolt.2`. */
const SERIAL_SUFFIX = /[_.]\d+$/;

/** Inventor and I-DEAS repeat an occurrence's name, `Болт:2` or `bolt_2`, in the attribute meant for its position. */
function isOccurrenceLabel(position: string, item: EntityView, component: DefinitionEntry): boolean {
  if (position !== item.trimmedText('name')) return false;
  return COLON_SERIAL.test(position) || position.replace(SERIAL_SUFFIX, '') === component.version.row.product;
}

/** An occurrence's description, unless it is a CAD system's label that only repeats the name or the id. */
export function noteOf({ item }: Occurrence): string {
  const description = item.text('description');
  const name = item.text('name');
  const isLabel = name !== '' && (description === name || description === item.text('id'));
  return isLabel ? '' : description;
}

/** In a file with a CAD tree, the id of a nameless occurrence says which row it belongs to. */
function foldCadTree(occurrences: Occurrence[]): Occurrence[][] {
  const groups = groupBy(occurrences, ({ item }) => {
    if (item.trimmedText('name') !== '') return item.id;
    return firstOccurrenceOf(item.trimmedText('id')) ?? item.id;
  });
  return [...groups.values()];
}

/** Folds the occurrences that agree in assembly, component, position and note, and have no data of their own. */
function foldAlike(reader: Reader, occurrences: Occurrence[]): Occurrence[][] {
  const keys = occurrences.map(foldKeyOf);
  const counts = new Map<string | undefined, number>();
  for (const key of keys) addToCount(counts, key);

  const hasOwnData = (id: number) => reader.once(findDataOwners).has(id);
  const groups = new Map<string | Occurrence, Occurrence[]>();
  occurrences.forEach((occurrence, index) => {
    const key = keys[index];
    // The search for data reads every property, so it runs only if some occurrences are alike.
    const staysAlone = key === undefined || counts.get(key) === 1 || occurrence.ids.some(hasOwnData);
    const groupKey = staysAlone ? occurrence : `${key}\0${noteOf(occurrence)}`;
    addTo(groups, groupKey, occurrence);
  });
  return [...groups.values()];
}

/** An occurrence that states a quantity is never folded, and has no key. */
function foldKeyOf({ assembly, component, position, quantity }: Occurrence): string | undefined {
  if (quantity) return undefined;
  return [assembly.id, component.id, withoutOccurrenceSuffix(position)].join();
}

/** The instances that have a property, an element or a shape of the kind that becomes a row. */
function findDataOwners(reader: Reader): Set<number> {
  const { graph, shapes } = reader;
  const owners = new Set<number>();
  for (const property of graph.all('PROPERTY_DEFINITION')) {
    if (property.is('PRODUCT_DEFINITION_SHAPE') || isValidationProperty(property.trimmedText('name'))) continue;
    const targetId = property.refId('definition');
    owners.add(shapes.get(targetId) ?? targetId);
  }
  for (const aspect of graph.all('SHAPE_ASPECT')) {
    if (aspect.trimmedText('name') === '' || !reader.since(2, aspect.id)) continue;
    owners.add(shapes.get(aspect.refId('of_shape')) ?? NO_ID);
  }
  // CAD systems label the shape of every placement, so a shape's name counts only for a usage that is not placed.
  const placements = graph.referrersOf('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION', 'represented_product_relation');
  for (const [shapeId, ownerId] of shapes) {
    if (!placements.has(shapeId) && readShapeTexts(reader, shapeId)) owners.add(ownerId);
  }
  return owners;
}
