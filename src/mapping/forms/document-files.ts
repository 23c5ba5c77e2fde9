// The instances that say that a document is a file: its location, its format and its `external definition` property.
import { TypedParameter, type Ref } from '../../part21/values';
import type { EntityRecord } from '../entities';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';
import type { Writer } from '../topic';
import { conditionsRef, textItem } from './items';

/** The representation type of a file, as opposed to `physical`. */
export const DIGITAL = 'digital';

const EXTERNAL_DEFINITION = 'external definition';
const FORMAT_PROPERTY = 'document property';

const EXTENSION = /\.([a-z\d]{1,8})$/i;

/** `PDF` for `чертёж.pdf`. It is blank for a name with no extension. */
export const fileFormatOf = (file: string): string => EXTENSION.exec(file)?.[1]?.toUpperCase() ?? '';

export const locationRecord = (file: string, document: Ref, writer: Writer): EntityRecord => ({
  entity: 'APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT',
  assigned_id: file,
  role: writer.shared('identification role', '', () => ({
    entity: 'IDENTIFICATION_ROLE',
    name: 'external document id and location',
  })),
  source: writer.shared('external source', '', () => ({
    entity: 'EXTERNAL_SOURCE',
    source_id: new TypedParameter('IDENTIFIER', ''),
  })),
  items: [document],
});

/** The property has no representation, since one would say that the file holds a part's geometry. */
export const externalDefinitionRecord = (document: Ref): EntityRecord => ({
  entity: 'PROPERTY_DEFINITION',
  name: EXTERNAL_DEFINITION,
  definition: document,
});

/** The PDM schema's way to say what kind of file a document is. */
export const formatRecord = (format: string, document: Ref, writer: Writer): EntityRecord => ({
  entity: 'PROPERTY_DEFINITION_REPRESENTATION',
  definition: writer.add({ entity: 'PROPERTY_DEFINITION', name: FORMAT_PROPERTY, definition: document }),
  used_representation: writer.shared('document format', format, () => ({
    entity: 'REPRESENTATION',
    name: 'document format',
    items: [writer.add(textItem('data format', format))],
    context_of_items: conditionsRef('document parameters', writer),
  })),
});

/** The path that a location states. Its source may be blank, a folder, or the whole path. */
export function pathOf(location: EntityView): string {
  const name = location.text('assigned_id');
  const source = location.ref('source')?.text('source_id') ?? '';
  if (source === '') return name;
  if (name === '' || source.endsWith(name)) return source;
  if (source.endsWith('/') || source.endsWith('\\')) return source + name;
  const separator = source.includes('\\') ? '\\' : '/';
  return source + separator + name;
}

const propertiesByOwner = ({ graph }: Reader) => graph.referrersOf('PROPERTY_DEFINITION', 'definition');
const linksByProperty = ({ graph }: Reader) => graph.referrersOf('PROPERTY_DEFINITION_REPRESENTATION', 'definition');

function propertiesNamed(reader: Reader, documentId: number, name: string): EntityView[] {
  const properties = reader.once(propertiesByOwner).get(documentId) ?? [];
  return properties.filter((property) => property.trimmedText('name') === name);
}

/**
 * A document's `external definition` property as export writes it, with no representation. The one that a CAD system
 * writes has a representation: the shape that the file holds.
 */
export function findBareExternalDefinition(reader: Reader, documentId: number): EntityView | undefined {
  const properties = propertiesNamed(reader, documentId, EXTERNAL_DEFINITION);
  return properties.find(({ id }) => !reader.once(linksByProperty).has(id));
}

/** Attaches to a document the properties that export would write again from Файл. */
export function attachFileProperties(reader: Reader, documentId: number, file: string): void {
  reader.attach(documentId, 'external', findBareExternalDefinition(reader, documentId));
  for (const property of propertiesNamed(reader, documentId, FORMAT_PROPERTY)) {
    const links = reader.once(linksByProperty).get(property.id) ?? [];
    if (links.length !== 1) continue;
    const link = links[0]!;
    const items = link.ref('used_representation')?.refs('items');
    const statedFormat = items?.map((item) => item.trimmedText('description')).join();
    if (statedFormat !== fileFormatOf(file)) continue;
    reader.attach(documentId, 'format', property);
    reader.graph.markImported(link);
    reader.graph.markImportedWithParts(link.refId('used_representation'));
  }
}
