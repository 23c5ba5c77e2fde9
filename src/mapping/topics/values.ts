import type { PropertyValue } from '../../model/model';
import { conditionsRef, writeItems } from '../forms/items';
import type { Topic } from '../topic';

/** A property's only row needs no representation when it says no more than the name. */
const needsRepresentation = ({ row, property }: PropertyValue): boolean =>
  row.value !== undefined ||
  row.min !== undefined ||
  row.max !== undefined ||
  row.unit !== '' ||
  row.conditions !== '' ||
  property.values.length > 1;

/** Its rows are read with their properties. */
export const valueTopic: Topic<PropertyValue> = {
  nodes: (model) => model.values,
  record(node, writer) {
    const { row, property } = node;
    const definition = writer.ref(property);
    if (!needsRepresentation(node)) return definition;
    const representation = writer.add(
      {
        entity: 'REPRESENTATION',
        name: row.name,
        items: writeItems(node, writer),
        context_of_items: conditionsRef(row.conditions, writer),
      },
      row.description === property.row.description
        ? undefined
        : (item) => [{ entity: 'DESCRIPTION_ATTRIBUTE', attribute_value: row.description, item }],
    );
    return { entity: 'PROPERTY_DEFINITION_REPRESENTATION', definition, used_representation: representation };
  },
  instances: ({ row }, { trace }) => [trace.values.get(row)?.link ?? []].flat(),
};
