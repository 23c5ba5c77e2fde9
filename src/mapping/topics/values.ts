import type { PropertyValue } from '../../model/model';
import type { Ref } from '../../part21/values';
import { conditionsRef, writeItems } from '../forms/items';
import { materialAttachments, materialFormOf, writeMaterialItems } from '../forms/materials';
import type { Topic, Writer } from '../topic';

/** One row of Свойства. This topic only writes it; `propertyTopic` reads it back. */
export const valueTopic: Topic<PropertyValue> = {
  nodes: (model) => model.values,
  record(node, writer) {
    const property = writer.ref(node.property);
    if (!needsRepresentation(node)) return property;
    return {
      entity: 'PROPERTY_DEFINITION_REPRESENTATION',
      definition: property,
      used_representation: writeRepresentation(node, writer),
    };
  },
  attachments: (node, self) => (materialFormOf(node.property) ? materialAttachments(node, self) : undefined),
  instances({ row }, { trace }) {
    const link = trace.values.get(row)?.link;
    return link === undefined ? [] : [link];
  },
};

/** A property's only row needs no representation when it says no more than the name. */
function needsRepresentation({ row, property }: PropertyValue): boolean {
  const hasValue = row.value !== undefined || row.min !== undefined || row.max !== undefined;
  const hasDetails = row.unit !== '' || row.conditions !== '' || row.representation !== '';
  return hasValue || hasDetails || property.values.length > 1;
}

function writeRepresentation(node: PropertyValue, writer: Writer): Ref {
  const { row, property } = node;
  const materialForm = materialFormOf(property);
  const representation = {
    entity: 'REPRESENTATION',
    name: materialForm ?? (row.representation || row.name),
    items: materialForm ? writeMaterialItems(node, writer) : writeItems(node, writer),
    context_of_items: conditionsRef(row.conditions, writer),
  } as const;
  // A material property's description is `material name` or `density`, so it cannot hold Описание.
  const propertyDescription = materialForm ? '' : property.row.description;
  if (row.description === propertyDescription) return writer.add(representation);
  return writer.add(representation, (item) => [
    { entity: 'DESCRIPTION_ATTRIBUTE', attribute_value: row.description, item },
  ]);
}
