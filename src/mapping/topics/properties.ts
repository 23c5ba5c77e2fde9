import type { Property } from '../../model/model';
import { MATERIAL_PROPERTY, materialFormOf } from '../forms/materials';
import { optional, type Topic } from '../topic';
import { readProperties } from './read-properties';
import { impliedType } from './types';

export const propertyTopic: Topic<Property> = {
  nodes({ values }) {
    const firstValues = values.filter((value) => value === value.property.values[0]);
    return firstValues.map(({ property }) => property);
  },
  // A property is written with the first of its values.
  writeOrder: () => [],
  // Open CASCADE reads a definition's last text as its material and its last number as its density.
  comesLast: (property) => materialFormOf(property) !== undefined,
  record(property, writer) {
    const { row, target } = property;
    const materialForm = materialFormOf(property);
    return {
      entity: 'PROPERTY_DEFINITION',
      name: materialForm ? MATERIAL_PROPERTY : row.name,
      description: materialForm ?? optional(row.description),
      definition: writer.ref(target),
    };
  },
  // Receivers take a property for a user-defined attribute only when it has a type of the same name.
  attachments(property, self, writer) {
    if (materialFormOf(property)) return undefined;
    const type = property.type ? writer.ref(property.type) : impliedType(property.row.name, writer);
    return {
      type: [{ entity: 'GENERAL_PROPERTY_ASSOCIATION', name: '', base_definition: type, derived_definition: self }],
    };
  },
  read: readProperties,
  // A property has an instance of its own only if all its rows were read from one instance with the same name.
  instances(property, { trace }) {
    if (materialFormOf(property)) return [];
    const sources = property.values.map(({ row }) => trace.values.get(row)!);
    const id = sources[0]!.property;
    return sources.every((source) => source.isNamedAsRow && source.property === id) ? [id] : [];
  },
  identity: ({ row, values }) => ({ rows: values.map((value) => value.row), name: row.name }),
};
