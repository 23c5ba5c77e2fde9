// «Типы свойств» as instances of `general_property`, and back.
import type { PropertyType } from '../../model/model';
import { isGenericPropertyName, isReservedProperty, isValidationProperty } from '../../model/reserved';
import type { Ref } from '../../part21/values';
import type { RowOf } from '../../sheets/book';
import { VALUE_TYPES } from '../../sheets/vocabulary';
import { conditionsRef, textItem, UNIT_ITEM } from '../forms/items';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';
import { optional, type Topic, type Writer } from '../topic';

/** The name of the text item that holds Тип значения. */
const VALUE_TYPE_ITEM = 'value type';

const IMPLIED_DESCRIPTION = 'user defined attribute';

/** The type of a property that «Типы свойств» does not list. Its id is its name, and import makes no row of it. */
export const impliedType = (name: string, writer: Writer): Ref =>
  writer.shared('implied type', name, () => ({
    entity: 'GENERAL_PROPERTY',
    id: name,
    name,
    description: IMPLIED_DESCRIPTION,
  }));

const isImpliedType = (item: EntityView) =>
  item.trimmedText('id') === item.trimmedText('name') && item.trimmedText('description') === IMPLIED_DESCRIPTION;

export const typeTopic: Topic<PropertyType> = {
  nodes: (model) => model.types,
  record: ({ row }) => ({
    entity: 'GENERAL_PROPERTY',
    id: row.code,
    name: row.name,
    description: optional(row.description),
  }),
  attachments({ row: { valueType, unit } }, self, writer) {
    if (valueType === '' && unit === '') return {};
    const representation = writer.shared('type representation', `${self.id} ${valueType} ${unit}`, () => {
      const items: Ref[] = [];
      if (valueType !== '') items.push(writer.add(textItem(VALUE_TYPE_ITEM, valueType)));
      if (unit !== '') items.push(writer.add(textItem(UNIT_ITEM, unit)));
      return { entity: 'REPRESENTATION', name: '', items, context_of_items: conditionsRef('', writer) };
    });
    return {
      format: [{ entity: 'PROPERTY_DEFINITION_REPRESENTATION', definition: self, used_representation: representation }],
    };
  },
  read: readTypes,
};

/** CAD systems repeat a type for each property that has it, so all the types of one name become one row. */
function readTypes(reader: Reader): void {
  const rowsByName = new Map<string, RowOf<'types'>>();
  for (const item of reader.graph.all('GENERAL_PROPERTY')) {
    const name = item.trimmedText('name');
    if (isGenericPropertyName(name) || isValidationProperty(name)) continue;
    if (isImpliedType(item) && reader.since(2, item.id)) continue;
    const code = item.trimmedText('id');
    const description = reader.unlessFiller(item.text('description'));
    let row = rowsByName.get(name);
    if (row) {
      row.instances?.push(item.id);
      if (code !== row.code) reader.countLost('GENERAL_PROPERTY.id');
      if (description !== row.description) reader.countLost('GENERAL_PROPERTY.description');
    } else {
      row = reader.addRow('types', { name, code, description }, [item.id]);
      reader.bracketIfReserved(row, 'name', isReservedProperty);
      rowsByName.set(name, row);
    }
    reader.types.set(item.id, row);
    reader.graph.markImported(item);
  }
}

const isValueType = (text: string): text is keyof typeof VALUE_TYPES => Object.hasOwn(VALUE_TYPES, text);

/** Reads Тип значения and Единица from a type's own representation. */
export function readTypeFormat(reader: Reader, row: RowOf<'types'>, link: EntityView): void {
  const representation = link.ref('used_representation');
  if (!representation) return;
  for (const item of representation.refs('items')) {
    const name = item.trimmedText('name');
    const text = item.trimmedText('description');
    if (name === UNIT_ITEM) row.unit = text;
    else if (name === VALUE_TYPE_ITEM && isValueType(text)) row.valueType = text;
    else continue;
    reader.attach(link.refId('definition'), 'format', link);
    reader.graph.markImported(item, representation, representation.refId('context_of_items'));
  }
}
