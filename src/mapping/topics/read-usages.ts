// Reads Состав: a row for each group of occurrences that usage-occurrences.ts finds.
import { impliedComponent } from '../../model/resolver';
import { numberOf } from '../../part21/values';
import { quote } from '../../problems/finding';
import type { RowOf } from '../../sheets/book';
import { PIECE } from '../../units/unit';
import { firstOccurrenceOf, hasCadTree } from '../forms/cad-tree';
import { definitionCells } from '../forms/owners';
import { NOT_SPECIFIED } from '../forms/units';
import { assemblyIdsIn, isSerial } from '../forms/usage-conventions';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';
import { UniqueNames } from '../unique-names';
import { groupOccurrences, noteOf, type Occurrence } from './usage-occurrences';

/** Matches the ids that some CAD systems make up: `_12`, `instance id 12`. */
const GENERATED_ID = /^(_|instance id )\d+$/;

export function readUsages(reader: Reader): void {
  const positions = new UniqueNames();
  const codes = new UniqueNames();
  for (const group of groupOccurrences(reader)) {
    const first = group[0]!;
    const row = addUsageRow(reader, group);
    if (first.quantity) readQuantity(reader, row, first.quantity);
    settlePosition(reader, row, first, positions);
    const hasCode = isCode(reader, first.item);
    if (hasCode) readCode(reader, row, group, codes);
    for (const { item } of group) {
      if (hasCode && row.code === '') reader.countLost('PRODUCT_DEFINITION_USAGE.id');
      if (isNameLost(reader, row, item)) reader.countLost('PRODUCT_DEFINITION_USAGE.name');
    }
    for (const id of first.ids) reader.usages.set(id, row);
    readComponentContext(reader, row, first);
  }
  fillProductKinds(reader);
}

function addUsageRow(reader: Reader, group: Occurrence[]): RowOf<'usages'> {
  const first = group[0]!;
  const { item, assembly, component, position } = first;
  const { product, version, context } = definitionCells(assembly);
  const dropsLabel = group.length > 1 || reader.options.dropsFiller;
  const note = dropsLabel ? noteOf(first) : item.text('description');
  const instances = group.map((occurrence) => occurrence.item.id);
  return reader.addRow(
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
      note: reader.unlessFiller(note),
    },
    instances,
  );
}

function readQuantity(reader: Reader, row: RowOf<'usages'>, measure: EntityView): void {
  row.unit = reader.units.symbolOf(measure.refId('unit_component')) || PIECE.symbol;
  reader.graph.markImported(measure);
  row.quantity = numberOf(measure.get('value_component'));
  if (row.quantity !== undefined) return;

  const text = measure.text('value_component');
  const canBeBlank = row.type === 'изготавливается из' && reader.since(3, measure.id);
  if (canBeBlank && text === NOT_SPECIFIED) return;
  if (!canBeBlank) row.quantity = 1;
  reader.reportApproximation(row, 'quantity', {
    ru: `Количество в файле не число (${quote(text)}); ${canBeBlank ? 'ячейка оставлена пустой' : 'записано 1'}`,
    en: `The quantity is no number (${quote(text)}); ${canBeBlank ? 'the cell was left empty' : '1 was written'}`,
  });
}

/** Makes a position unique in its assembly. If it was dropped as a label or as filler, marks the cell as derived. */
function settlePosition(reader: Reader, row: RowOf<'usages'>, occurrence: Occurrence, positions: UniqueNames): void {
  const { item, assembly, position } = occurrence;
  if (position !== '') reader.makeUnique(row, 'position', positions, `${assembly.id} `);
  else if (item.trimmedText('reference_designator') !== '') reader.markDerived(row, 'position');
}

/** Whether a usage's id is a Код, and not a serial number or a label that the writing system made up. */
function isCode(reader: Reader, usage: EntityView): boolean {
  const id = usage.trimmedText('id');
  const name = usage.trimmedText('name');
  if (isSerial(id) && name === '') return false;
  const isFiller = isCadLabel(id, name);
  return reader.unlessFiller(id, isFiller) !== '';
}

/**
 * Whether a CAD system made up a usage's id. Export copies a Код into the name only if the Код looks like an id that
 * export makes up, such as `12` or `41+2`. CAD systems do the opposite: a numeric id gets a different name, and any
 * other made-up id is copied into the name.
 */
function isCadLabel(id: string, name: string): boolean {
  if (isSerial(id)) return name !== id;
  if (GENERATED_ID.test(id)) return true;
  return name === id && !firstOccurrenceOf(id);
}

/** The id becomes the Код if the row stands for one usage, and no earlier row of the assembly has that code. */
function readCode(reader: Reader, row: RowOf<'usages'>, group: Occurrence[], codes: UniqueNames): void {
  const isOneUsage = group.length === 1 || hasCadTree(reader);
  if (!isOneUsage) return;
  const { item, assembly } = group[0]!;
  const id = item.trimmedText('id');
  const isFree = codes.claim(id, `${assembly.id} `) === id;
  if (isFree) row.code = id;
  else reader.markDerived(row, 'code');
}

/** A usage's name has no cell. It is lost unless another cell says the same, or the options drop it as filler. */
function isNameLost(reader: Reader, row: RowOf<'usages'>, usage: EntityView): boolean {
  if (reader.options.dropsFiller) return false;
  const name = usage.trimmedText('name');
  return name !== '' && ![row.code, row.note, row.position].includes(name);
}

/** Контекст СЧ is filled only where a blank cell would mean another definition of the component. */
function readComponentContext(reader: Reader, row: RowOf<'usages'>, { item, assembly, component }: Occurrence): void {
  if (impliedComponent(component.version.definitions, assembly.context) === component) return;
  // An older workbook would inherit this cell from its model, even in a row that it has given another component.
  if (reader.since(2, item.id)) row.componentContext = component.context;
}

/** A product whose categories do not tell its Вид is an assembly if it has components, and otherwise a part. */
function fillProductKinds(reader: Reader): void {
  const assemblies = assemblyIdsIn(reader);
  for (const row of reader.book.products) {
    if (row.kind !== '') continue;
    reader.markDerived(row, 'kind');
    row.kind = assemblies.has(row.id) ? 'сборочная единица' : 'деталь';
  }
}
