import type { Property } from '../../model/model';
import { optional, type Topic } from '../writer';

export const propertyTopic: Topic<Property> = {
  record: ({ row, target }, writer) => ({
    entity: 'PROPERTY_DEFINITION',
    name: row.name,
    description: optional(row.description),
    definition: writer.ref(target),
  }),
  facets: ({ type }, self, writer) =>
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
};
