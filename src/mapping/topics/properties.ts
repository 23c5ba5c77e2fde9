import type { Property } from '../../model/model';
import { AttributeReader } from '../forms/attributes';
import { optional, type Topic } from '../topic';

export const propertyTopic: Topic<Property> = {
  nodes: ({ values }) => values.filter((value) => value === value.property.values[0]).map(({ property }) => property),
  // A property is written with the first of its values.
  sequence: () => [],
  record: ({ row, target }, writer) => ({
    entity: 'PROPERTY_DEFINITION',
    name: row.name,
    description: optional(row.description),
    definition: writer.ref(target),
  }),
  attachments: ({ type }, self, writer) =>
    type && {
      type: [
        {
          entity: 'GENERAL_PROPERTY_ASSOCIATION',
          name: '',
          base_definition: writer.ref(type),
          derived_definition: self,
        },
      ],
    },
  read: (reader) => new AttributeReader(reader).readAll(),
  instances({ values }, { trace }) {
    const sources = values.map(({ row }) => trace.values.get(row)!);
    const { property } = sources[0]!;
    return sources.every((source) => source.isPlain && source.property === property) ? [property] : [];
  },
  identity: ({ row, values }) => ({ rows: values.map((value) => value.row), name: row.name }),
};
