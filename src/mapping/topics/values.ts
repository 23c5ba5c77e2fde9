import type { PropertyValue } from '../../model/model';
import { conditionsRef, writeItems } from '../forms/items';
import { materialAttachments, materialFormOf, materialItems } from '../forms/materials';
import type { Topic } from '../topic';

/** A property's only row needs no representation when it says no more than the name. */
const needsRepresentation = ({ row, property }: PropertyValue): boolean =>
  row.value !== undefined ||
  row.min !== undefined ||
  row.max !== undefined ||
  row.unit !== '' ||
  row.conditions !== '' ||
  row.representation !== '' ||
  property.values.length > 1;

/** Its rows are read with their properties. */
export const valueTopic: Topic<PropertyValue> = {
  nodes: (model) => model.values,
  record(node, writer) {
    const { row, property } = node;
    const definition = writer.ref(property);
    if (!needsRepresentation(node)) return definition;
    const form = materialFormOf(property);
    const isDescribed = row.description !== (form ? '' : property.row.description);
    const representation = writer.add(
      {
        entity: 'REPRESENTATION',
        name: form ?? (row.representation || row.name),
        items: form ? materialItems(node, writer) : writeItems(node, writer),
        context_of_items: conditionsRef(row.conditions, writer),
      },
      isDescribed ? (item) => [{ entity: 'DESCRIPTION_ATTRIBUTE', attribute_value: row.description, item }] : undefined,
    );
    return { entity: 'PROPERTY_DEFINITION_REPRESENTATION', definition, used_representation: representation };
  },
  attachments: (node, self) => materialFormOf(node.property) && materialAttachments(node, self),
  instances: ({ row }, { trace }) => [trace.values.get(row)?.link ?? []].flat(),
};
