import type { Property } from '../../model/model';
import { AttributeReader } from '../forms/attributes';
import { MATERIAL_PROPERTY, materialFormOf } from '../forms/materials';
import { optional, type Topic } from '../topic';
import { impliedType } from './types';

export const propertyTopic: Topic<Property> = {
  nodes: ({ values }) => values.filter((value) => value === value.property.values[0]).map(({ property }) => property),
  // A property is written with the first of its values.
  sequence: () => [],
  // Open CASCADE takes a definition's last text for its material and its last number for its density.
  comesLast: (property) => materialFormOf(property) !== undefined,
  record(property, writer) {
    const { row, target } = property;
    const form = materialFormOf(property);
    return {
      entity: 'PROPERTY_DEFINITION',
      name: form ? MATERIAL_PROPERTY : row.name,
      description: form ?? optional(row.description),
      definition: writer.ref(target),
    };
  },
  // Receivers take a property for a user-defined attribute when it has a type, which must be named as it is.
  attachments(property, self, writer) {
    if (materialFormOf(property)) return undefined;
    const base_definition = property.type ? writer.ref(property.type) : impliedType(property.row.name, writer);
    return { type: [{ entity: 'GENERAL_PROPERTY_ASSOCIATION', name: '', base_definition, derived_definition: self }] };
  },
  read: (reader) => new AttributeReader(reader).readAll(),
  instances(node, { trace }) {
    const { values } = node;
    if (materialFormOf(node)) return [];
    const sources = values.map(({ row }) => trace.values.get(row)!);
    const { property } = sources[0]!;
    return sources.every((source) => source.isPlain && source.property === property) ? [property] : [];
  },
  identity: ({ row, values }) => ({ rows: values.map((value) => value.row), name: row.name }),
};
