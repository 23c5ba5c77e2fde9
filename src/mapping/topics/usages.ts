import { countIn, groupBy, obtain } from '../../collections/multimap';
import type { Definition, Usage } from '../../model/model';
import { isValidationProperty } from '../../model/reserved';
import { impliedComponent } from '../../model/resolver';
import { Integer, numberOf } from '../../part21/values';
import { quote } from '../../problems/finding';
import type { RowOf } from '../../sheets/book';
import { usageUnit } from '../../sheets/values';
import { PIECE } from '../../units/unit';
import { alternativeBlanks, RANKINGS } from '../forms/alternative-blanks';
import { firstOccurrenceOf, hasCadTree, isShown } from '../forms/cad-tree';
import { shapeCells } from '../forms/owners';
import { amountRef, NOT_SPECIFIED } from '../forms/units';
import type { EntityView } from '../graph';
import { addressOf, Names, type DefinitionEntry, type Reader } from '../reader';
import { optional, type Topic } from '../topic';

/** `make_from_usage_option` has no reference designator, so its Позиция goes into the ranking's rationale. */
const POSITION_MARK = 'position ';

const OCCURRENCE_TAIL = / #\d+$/;

const isSerial = (id: string) => /^\d+$/.test(id);
const foldKey = ({ row, component }: Usage) =>
  `${component.version.row.index} ${row.position.replace(OCCURRENCE_TAIL, '')}`;

interface Siblings {
  codes: Set<string>;
  /** How many usages a reader could take for occurrences of one. */
  alike: Map<string, number>;
}
const siblingsByAssembly = new WeakMap<Definition, Siblings>();

function siblingsOf(assembly: Definition): Siblings {
  let siblings = siblingsByAssembly.get(assembly);
  if (!siblings) {
    const alike = new Map<string, number>();
    for (const key of assembly.usages.map(foldKey)) countIn(alike, key);
    siblingsByAssembly.set(
      assembly,
      (siblings = { codes: new Set(assembly.usages.map(({ row }) => row.code)), alike }),
    );
  }
  return siblings;
}

export const usageTopic: Topic<Usage> = {
  nodes: (model) => model.usages,
  record(usage, writer) {
    const { row, assembly, component } = usage;
    const quantity = usage.quantity?.number;
    const unit = usageUnit(row);
    const { codes, alike } = siblingsOf(assembly);
    let id = row.code || String(writer.nextId);
    while (row.code === '' && codes.has(id)) id = `0${id}`;
    // Digits with no name are read as a mere serial number, so a Код of digits is repeated as the name.
    const link = {
      id,
      name: isSerial(row.code) || (writer.hasTree && firstOccurrenceOf(id)) ? id : '',
      description: optional(row.note),
      relating: writer.ref(assembly),
      related: writer.ref(component),
    };
    if (usage.makeFrom) {
      const rationale = row.position && POSITION_MARK + row.position;
      return {
        entity: 'MAKE_FROM_USAGE_OPTION',
        ...link,
        ranking: new Integer(RANKINGS.preferred),
        ranking_rationale: rationale,
        quantity: amountRef(quantity, unit, writer),
      };
    }
    const placed = { ...link, reference_designator: optional(row.position) };
    // Rows that would be folded into one on reading state their quantity, which keeps them apart.
    const isSingle = quantity === 1 && unit.symbol === PIECE.symbol && alike.get(foldKey(usage)) === 1;
    if (isSingle || (writer.hasTree && isShown(usage))) return { entity: 'NEXT_ASSEMBLY_USAGE_OCCURRENCE', ...placed };
    return {
      entity: ['NEXT_ASSEMBLY_USAGE_OCCURRENCE', 'QUANTIFIED_ASSEMBLY_COMPONENT_USAGE'],
      ...placed,
      quantity: amountRef(quantity, unit, writer),
    };
  },
  read: readUsages,
};

/** One usage instance, before identical ones are folded. */
interface Occurrence {
  item: EntityView;
  /** The instances whose properties are this usage's: itself, and the occurrence that it may point at. */
  ids: number[];
  assembly: DefinitionEntry;
  component: DefinitionEntry;
  position: string;
  amount: EntityView | undefined;
}

/** Inventor and I-DEAS repeat an occurrence's name, `Болт:2` or `bolt_2`, where its position is due. */
function isLabel(item: EntityView, position: string, { version }: DefinitionEntry): boolean {
  return (
    position === item.key('name') &&
    (/\S:\d+$/.test(position) || position.replace(/[_.]\d+$/, '') === version.row.product)
  );
}

function findOccurrences(reader: Reader): Occurrence[] {
  const { graph, definitions, partOccurrences } = reader;
  const standIns = graph.referring('PRODUCT_DEFINITION_OCCURRENCE_RELATIONSHIP', 'occurrence_usage');
  // A substitute has a usage of its own, which is no part of the structure. Of two that stand in for each other, the first is.
  const substitutes = new Set(reader.once(alternativeBlanks).keys());
  for (const item of graph.all('ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE'))
    if (reader.since(2, item.id) && !substitutes.has(item.refId('base'))) substitutes.add(item.refId('substitute'));
  return [...graph.all('PRODUCT_DEFINITION_USAGE')].flatMap((item) => {
    if (substitutes.has(item.id)) return [];
    const isUsage =
      item.entity === 'ASSEMBLY_COMPONENT_USAGE' ||
      item.is('NEXT_ASSEMBLY_USAGE_OCCURRENCE') ||
      item.get('quantity') !== undefined;
    const related = item.refId('related');
    const occurrence = definitions.has(related) ? undefined : graph.get(related);
    const assembly = definitions.get(item.refId('relating'));
    const component = definitions.get(occurrence?.refId('definition') ?? related) ?? partOccurrences.get(related);
    if (!isUsage || !assembly || !component) return [];
    const rationale = item.text('ranking_rationale');
    const stated = rationale.startsWith(POSITION_MARK)
      ? rationale.slice(POSITION_MARK.length).trim()
      : item.key('reference_designator');
    const position = reader.since(2, item.id) && isLabel(item, stated, component) ? '' : reader.meant(stated);
    if (rationale !== '' && position === '') reader.lose('MAKE_FROM_USAGE_OPTION.ranking_rationale');
    const ids = [
      item.id,
      ...(occurrence ? [related] : []),
      ...(standIns.get(item.id) ?? []).map((each) => each.refId('occurrence')),
    ];
    graph.take(item, occurrence);
    return { item, ids, assembly, component, position, amount: item.ref('quantity') ?? occurrence?.ref('quantity') };
  });
}

/** CAD systems label each occurrence, often by repeating its name or id. That is no data of its own. */
function noteOf({ item }: Occurrence): string {
  const description = item.text('description');
  return item.text('name') !== '' && [item.text('name'), item.text('id')].includes(description) ? '' : description;
}

/** The instances that have a property, an element or a shape of the kind that becomes a row. */
function propertyOwners(reader: Reader): Set<number> {
  const owners = new Set<number>();
  for (const item of reader.graph.all('PROPERTY_DEFINITION')) {
    if (item.is('PRODUCT_DEFINITION_SHAPE') || isValidationProperty(item.key('name'))) continue;
    const id = item.refId('definition');
    owners.add(reader.shapes.get(id) ?? id);
  }
  for (const item of reader.graph.all('SHAPE_ASPECT'))
    if (item.key('name') !== '' && reader.since(2, item.id))
      owners.add(reader.shapes.get(item.refId('of_shape')) ?? -1);
  // CAD systems label every placement, so a name sets only an unplaced usage apart.
  const placed = reader.graph.referring('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION', 'represented_product_relation');
  for (const [id, owner] of reader.shapes) if (!placed.has(id) && shapeCells(reader, id)) owners.add(owner);
  return owners;
}

/** In a file with a CAD tree, an occurrence says which row it is one of. */
function foldTree(occurrences: Occurrence[]): Occurrence[][] {
  return [
    ...groupBy(
      occurrences,
      ({ item }) => (item.key('name') === '' ? firstOccurrenceOf(item.key('id')) : undefined) ?? item.id,
    ).values(),
  ];
}

function fold(reader: Reader, occurrences: Occurrence[]): Occurrence[][] {
  const hasProperties = (id: number) => reader.once(propertyOwners).has(id);
  const alike = new Map<string | Occurrence, Occurrence[]>();
  const keys = occurrences.map(({ assembly, component, position, amount }) =>
    amount ? '' : [assembly.id, component.id, position.replace(OCCURRENCE_TAIL, '')].join(),
  );
  const counts = new Map<string, number>();
  for (const key of keys) countIn(counts, key);
  occurrences.forEach((occurrence, at) => {
    const key = keys[at]!;
    const isAlone = key === '' || counts.get(key) === 1 || occurrence.ids.some(hasProperties);
    obtain(alike, isAlone ? occurrence : `${key}\0${noteOf(occurrence)}`, () => []).push(occurrence);
  });
  return [...alike.values()];
}

function readQuantity(reader: Reader, row: RowOf<'usages'>, amount: EntityView): void {
  const quantity = numberOf(amount.get('value_component'));
  const canBeBlank = row.type === 'изготавливается из' && reader.since(3, amount.id);
  row.quantity = quantity ?? (canBeBlank ? undefined : 1);
  row.unit = reader.units.symbolOf(amount.refId('unit_component')) || PIECE.symbol;
  reader.graph.take(amount);
  const text = amount.text('value_component');
  if (quantity !== undefined || (canBeBlank && text === NOT_SPECIFIED)) return;
  reader.approximate(row, 'quantity', {
    ru: `Количество в файле не число (${quote(text)}); ${canBeBlank ? 'ячейка оставлена пустой' : 'записано 1'}`,
    en: `The quantity is no number (${quote(text)}); ${canBeBlank ? 'the cell was left empty' : '1 was written'}`,
  });
}

function readUsages(reader: Reader): void {
  const [positions, codes] = [new Names(), new Names()];
  const occurrences = findOccurrences(reader);
  const groups = reader.once(hasCadTree) ? foldTree(occurrences) : fold(reader, occurrences);
  for (const group of groups) {
    const first = group[0]!;
    const { item, assembly, component, position, amount } = first;
    const { product, version, context } = addressOf(assembly);
    const row = reader.add(
      'usages',
      {
        assembly: product,
        version,
        context,
        position,
        component: component.version.row.product,
        componentVersion: component.version.row.id,
        quantity: group.length,
        unit: PIECE.symbol,
        type: item.is('MAKE_FROM_USAGE_OPTION') ? 'изготавливается из' : 'входит',
        note: reader.meant(group.length > 1 || reader.options.isQuiet ? noteOf(first) : item.text('description')),
      },
      group.map((each) => each.item.id),
    );
    if (amount) readQuantity(reader, row, amount);
    if (position !== '') reader.makeUnique(row, 'position', positions, `${assembly.id} `);
    else if (item.key('reference_designator') !== '') reader.derive(row, 'position');
    const [id, name] = [item.key('id'), item.key('name')];
    // We repeat a Код as the name only if it is a number. CAD systems name their serials, and repeat their labels.
    const isStock = isSerial(id)
      ? name !== id
      : (name === id && !firstOccurrenceOf(id)) || /^(_|instance id )\d+$/.test(id);
    const isCode = reader.meant(id, isStock) !== '' && !(isSerial(id) && name === '');
    const isOne = group.length === 1 || reader.once(hasCadTree);
    if (isCode && isOne && codes.claim(id, `${assembly.id} `) === id) row.code = id;
    else if (isCode && isOne) reader.derive(row, 'code');
    for (const each of group) {
      if (isCode && row.code === '') reader.lose('PRODUCT_DEFINITION_USAGE.id');
      if (!reader.options.isQuiet && ![row.code, row.note, row.position, ''].includes(each.item.key('name')))
        reader.lose('PRODUCT_DEFINITION_USAGE.name');
    }
    for (const each of first.ids) reader.usages.set(each, row);
    if (impliedComponent(component.version.definitions, assembly.context) !== component) {
      if (reader.since(2, item.id)) row.componentContext = component.context;
      else
        reader.approximate(row, 'component', {
          ru: `В файле составная часть взята в контексте ${quote(component.context)}, а в книге берётся в контексте сборки`,
          en: `The file takes the component in the context ${quote(component.context)}, and a workbook takes it in the assembly's`,
        });
    }
  }
  const assemblies = new Set(
    reader.book.usages.filter(({ type }) => type === 'входит').map(({ assembly }) => assembly),
  );
  for (const row of reader.book.products) {
    if (row.kind === '') reader.derive(row, 'kind');
    row.kind ||= assemblies.has(row.id) ? 'сборочная единица' : 'деталь';
  }
}
