// Writes the rows of «Элементы формы» as shape aspects. read-elements.ts reads them back.
import type { Element } from '../../model/model';
import { DERIVED, toLogical, type Ref } from '../../part21/values';
import type { EntityName, EntityRecord } from '../entities';
import { optional, type Topic, type Writer } from '../topic';
import { CONSTITUENT_OF, DEFINED_BY_OBJECT, elementReaderOf, OCCURRENCE_OF } from './read-elements';

export const elementTopic: Topic<Element> = {
  nodes: (model) => model.elements,
  hasCycles: true,
  record(element, writer) {
    const { row, shape } = element;
    // Only AP242 has subtypes for constituents and occurrences. Other protocols get attachments instead.
    const parent = writer.isAp242 ? element.parent : undefined;
    const definedBy = writer.isAp242 ? element.definedBy : undefined;
    const subtypes: EntityName[] = [];
    if (parent) subtypes.push('CONSTITUENT_SHAPE_ASPECT');
    if (definedBy) subtypes.push('SHAPE_ASPECT_OCCURRENCE');
    const isOnBoundary = row.onBoundary === '' ? undefined : row.onBoundary === 'да';
    return {
      entity: subtypes.length > 0 ? subtypes : 'SHAPE_ASPECT',
      name: row.name,
      description: optional(row.description),
      of_shape: parent ? DERIVED : writer.ref(shape),
      product_definitional: toLogical(isOnBoundary),
      parent: parent && writer.ref(parent),
      definition: definedBy && writer.ref(definedBy),
    };
  },
  attachments({ parent, definedBy }, self, writer) {
    if (writer.isAp242) return {};
    const definition = definedBy && [definedByRecord(definedBy, self, writer)];
    return { parent: parent && [relationshipRecord(CONSTITUENT_OF, parent, self, writer)], definition };
  },
  read: (reader) => elementReaderOf(reader).readAll(),
};

function relationshipRecord(name: string, relating: Element, related: Ref, writer: Writer): EntityRecord {
  return { entity: 'SHAPE_ASPECT_RELATIONSHIP', name, relating: writer.ref(relating), related };
}

/** Says that an element is an occurrence of another element (Образец) or of an object (Объект). */
function definedByRecord(definedBy: NonNullable<Element['definedBy']>, self: Ref, writer: Writer): EntityRecord {
  if (definedBy.is === 'element') return relationshipRecord(OCCURRENCE_OF, definedBy, self, writer);
  return { entity: 'PROPERTY_DEFINITION', name: DEFINED_BY_OBJECT, description: definedBy.row.name, definition: self };
}
