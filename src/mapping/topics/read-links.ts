// Reads the links of documents into «Документы». A document's first link goes into the document's own row, and each
// further link gets a row. The instances of such a row are the document, the link and the target.
import { addTo } from '../../collections/multimap';
import { isReservedRole } from '../../model/reserved';
import type { Fields, RowOf } from '../../sheets/book';
import { hasCadTree } from '../forms/cad-tree';
import { findBareExternalDefinition } from '../forms/document-files';
import { elementCells, productCells } from '../forms/owners';
import { NO_ID, type EntityView, type Referrers } from '../graph';
import { externalParts } from '../problems';
import type { Reader } from '../reader';
import { elementReaderOf } from './read-elements';

type DocumentCells = Partial<Fields<'documents'>>;

/** An instance that links a document to one or more targets. */
interface LinkReading {
  id: number;
  targetIds: number[];
  cells: DocumentCells;
  /** The other instances that the cells were read from. */
  parts: (EntityView | undefined)[];
}

type LinksByDocument = Map<number, LinkReading[]>;

const STEP_FILE_NAME = /\.(stp|step|p21|stpz)$/i;

export function readLinks(reader: Reader): void {
  const { graph } = reader;
  const linksByDocument = findLinks(reader);
  for (const [documentId, row] of reader.documents) {
    const links = linksByDocument.get(documentId) ?? [];
    links.sort((a, b) => graph.position(a.id) - graph.position(b.id));
    addLinkRows(reader, documentId, row, links);
  }
  warnOfExternalParts(reader);
  reader.sortRows('documents', ([document, link]) => link ?? document);
}

/** The links of each document, in any of the ways that files state them. */
function findLinks(reader: Reader): LinksByDocument {
  const { graph } = reader;
  const links: LinksByDocument = new Map();
  for (const item of graph.all('DOCUMENT_PRODUCT_ASSOCIATION')) {
    if (item.is('DOCUMENT_PRODUCT_EQUIVALENCE')) continue;
    addTo(links, item.refId('relating_document'), readAssociation(reader, item));
  }
  const roleAssociations = graph.referrersOf('ROLE_ASSOCIATION', 'item');
  for (const item of graph.all('DOCUMENT_REFERENCE')) {
    addTo(links, item.refId('assigned_document'), readReference(reader, item, roleAssociations));
  }
  for (const item of graph.all('APPLIED_DOCUMENT_USAGE_CONSTRAINT_ASSIGNMENT')) {
    const constraint = item.ref('assigned_document_usage');
    if (constraint) addTo(links, constraint.refId('source'), readUsageConstraint(item, constraint));
  }
  for (const definition of graph.all('PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS')) {
    for (const documentId of definition.refIds('documentation_ids')) {
      addTo(links, documentId, { id: definition.id, targetIds: [definition.id], cells: {}, parts: [] });
    }
  }
  return links;
}

function readAssociation(reader: Reader, item: EntityView): LinkReading {
  if (item.text('description') !== '') reader.countLost('DOCUMENT_PRODUCT_ASSOCIATION.description');
  return {
    id: item.id,
    targetIds: item.refIds('related_product'),
    cells: { role: item.trimmedText('name') },
    parts: [],
  };
}

/** A reference's Роль is the role that is attached to it, or else its `source`. */
function readReference(reader: Reader, item: EntityView, roleAssociations: Referrers): LinkReading {
  const association = roleAssociations.get(item.id)?.[0];
  reader.attach(item.id, 'role', association);
  const role = association?.ref('role');
  const source = item.trimmedText('source');
  if (role && source !== '') reader.countLost('DOCUMENT_REFERENCE.source');
  const cells = { role: role ? role.trimmedText('name') : source };
  return { id: item.id, targetIds: item.refIds('items'), cells, parts: [role] };
}

function readUsageConstraint(assignment: EntityView, constraint: EntityView): LinkReading {
  const role = assignment.ref('role');
  const cells = {
    role: role?.trimmedText('name') ?? '',
    section: constraint.text('subject_element'),
    requirement: constraint.text('subject_element_value'),
  };
  return { id: assignment.id, targetIds: assignment.refIds('items'), cells, parts: [constraint, role] };
}

/** Gives each distinct link of a document a row. */
function addLinkRows(reader: Reader, documentId: number, documentRow: RowOf<'documents'>, links: LinkReading[]): void {
  const { id, ownVersion, form } = documentRow;
  // Most documents have one link to one target, so there are no duplicates to find and the key is not built.
  const isOnlyLink = links.length === 1 && links[0]!.targetIds.length === 1;
  const seen = new Set<string>();
  for (const link of links) {
    for (const targetId of link.targetIds) {
      const target = targetCells(reader, targetId);
      if (!target) {
        reader.countLost('DOCUMENT_REFERENCE.items');
        continue;
      }
      const key = isOnlyLink ? '' : linkKey(target, link.cells);
      if (seen.has(key)) continue;
      const isFirst = seen.size === 0;
      seen.add(key);

      const row = isFirst ? documentRow : reader.addRow('documents', { id, ownVersion, form }, []);
      Object.assign(row, target, link.cells);
      row.instances = [documentId, link.id, targetId];
      reader.bracketIfReserved(row, 'role', isReservedRole);
      reader.graph.markImported(link.id, ...link.parts);
    }
  }
}

function linkKey(target: DocumentCells, { role = '', section = '', requirement = '' }: DocumentCells): string {
  return JSON.stringify([target, role, section, requirement]);
}

/** The cells that name a product, a version, a definition or an element. A shape gets its definition's cells. */
function targetCells(reader: Reader, id: number): DocumentCells | undefined {
  const product = productCells(reader, reader.shapes.get(id) ?? id);
  if (product) return product;
  const element = elementReaderOf(reader).ensureRow(id);
  if (!element) return undefined;
  // «Документы» has no cell for an object.
  const { object, ...cells } = elementCells(element);
  return object === '' ? cells : undefined;
}

/** Warns that the geometry of some parts is in other STEP files, without which the assembly is incomplete. */
function warnOfExternalParts(reader: Reader): void {
  const partFiles = reader.book.documents.filter((row) => isStepFileOfDefinition(reader, row));
  if (partFiles.length === 0 || !hasRealShapes(reader)) return;
  const withGeometry = partFiles.filter((row) => !findBareExternalDefinition(reader, row.instances![0]!));
  const names = new Set(withGeometry.map(fileNameOf));
  if (names.size > 0) reader.report(externalParts({}, [...names]));
}

const fileNameOf = ({ id, file }: RowOf<'documents'>) => file || id;

function isStepFileOfDefinition(reader: Reader, row: RowOf<'documents'>): boolean {
  if (!STEP_FILE_NAME.test(fileNameOf(row))) return false;
  const [, , targetId = NO_ID] = row.instances ?? [];
  return reader.definitions.has(targetId);
}

/** Whether the file has shapes other than the empty ones of a CAD tree. */
function hasRealShapes(reader: Reader): boolean {
  if (hasCadTree(reader)) return false;
  const [firstShape] = reader.graph.all('SHAPE_DEFINITION_REPRESENTATION');
  return firstShape !== undefined;
}
