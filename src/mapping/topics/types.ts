import type { PropertyType } from '../../model/model';
import { isGenericPropertyName, isReservedProperty, isValidationProperty } from '../../model/reserved';
import type { Ref } from '../../part21/values';
import type { RowOf } from '../../sheets/book';
import { VALUE_TYPES } from '../../sheets/vocabulary';
import { conditionsRef, textItem, UNIT_ITEM } from '../forms/items';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';
import { optional, type Topic, type Writer } from '../topic';

const VALUE_TYPE_ITEM = 'value type';

const ATTRIBUTE = 'user defined attribute';

/** The type of a property that «Типы свойств» does not list. It has its name for its id, and becomes no row. */
export const impliedType = (name: string, writer: Writer): Ref =>
  writer.shared('implied type', name, () => ({ entity: 'GENERAL_PROPERTY', id: name, name, description: ATTRIBUTE }));

export const typeTopic: Topic<PropertyType> = {
  nodes: (model) => model.types,
  record: ({ row }) => ({
    entity: 'GENERAL_PROPERTY',
    id: row.code,
    name: row.name,
    description: optional(row.description),
  }),
  attachments({ row: { valueType, unit } }, self, writer) {
    const texts = Object.entries({ [VALUE_TYPE_ITEM]: valueType, [UNIT_ITEM]: unit }).filter(([, text]) => text !== '');
    if (texts.length === 0) return {};
    const representation = writer.shared('type representation', `${self.id} ${valueType} ${unit}`, () => ({
      entity: 'REPRESENTATION',
      name: '',
      items: texts.map(([name, text]) => writer.add(textItem(name, text))),
      context_of_items: conditionsRef('', writer),
    }));
    return {
      format: [{ entity: 'PROPERTY_DEFINITION_REPRESENTATION', definition: self, used_representation: representation }],
    };
  },
  read: readTypes,
};

/** CAD systems repeat a type for each property that has it. All of one name are one row. */
function readTypes(reader: Reader): void {
  const byName = new Map<string, RowOf<'types'>>();
  for (const item of reader.graph.all('GENERAL_PROPERTY')) {
    const name = item.key('name');
    if (isGenericPropertyName(name) || isValidationProperty(name)) continue;
    if (item.key('id') === name && item.key('description') === ATTRIBUTE && reader.since(2, item.id)) continue;
    let row = byName.get(name);
    if (row) row.instances?.push(item.id);
    else {
      byName.set(
        name,
        (row = reader.add(
          'types',
          { name, code: item.key('id'), description: reader.meant(item.text('description')) },
          [item.id],
        )),
      );
      reader.avoid(row, 'name', isReservedProperty);
    }
    if (item.key('id') !== row.code) reader.lose('GENERAL_PROPERTY.id');
    if (reader.meant(item.text('description')) !== row.description) reader.lose('GENERAL_PROPERTY.description');
    reader.types.set(item.id, row);
    reader.graph.take(item);
  }
}

/** Reads Тип значения and Единица from a type's own representation. */
export function readTypeFormat(reader: Reader, row: RowOf<'types'>, link: EntityView): void {
  const representation = link.ref('used_representation');
  for (const item of representation?.refs('items') ?? []) {
    const [name, text] = [item.key('name'), item.key('description')];
    if (name === UNIT_ITEM) row.unit = text;
    else if (name === VALUE_TYPE_ITEM && Object.hasOwn(VALUE_TYPES, text))
      row.valueType = text as keyof typeof VALUE_TYPES;
    else continue;
    reader.attach(link.refId('definition'), 'format', link);
    reader.graph.take(item, representation, representation?.refId('context_of_items'));
  }
}
