import { addTo } from '../../collections/multimap';
import type { DocumentLink } from '../../model/model';
import { isReservedRole } from '../../model/reserved';
import type { Fields, RowOf } from '../../sheets/book';
import { hasCadTree } from '../forms/cad-tree';
import { elementCells } from '../forms/owners';
import type { EntityView } from '../graph';
import { externalParts } from '../problems';
import { productCells, type Reader } from '../reader';
import type { Topic, Writer } from '../topic';
import { isMereFile } from './documents';
import { elementsIn } from './elements';

function formOf(
  { row, document, target }: DocumentLink,
  writer: Writer,
): 'partial' | 'association' | 'reference' | 'labelled reference' {
  if (row.section !== '' || row.requirement !== '') return 'partial';
  if (writer.isAp242)
    return document.equivalent || document.own.file !== '' || target.is === 'element' ? 'reference' : 'association';
  // AP214's applied_document_reference.WR2 allows no role on a link to a product, and AP203 has no roles.
  return target.is === 'product' || writer.protocol.name === 'ap203' ? 'labelled reference' : 'reference';
}

export const linkTopic: Topic<DocumentLink> = {
  nodes: (model) => model.links,
  sequence({ documents, links }) {
    const unlinked = documents.filter(({ rows }) => rows.every(({ product }) => product === ''));
    return [...unlinked, ...links].sort((a, b) => a.row.index - b.row.index);
  },
  record(link, writer) {
    const { role, section, requirement } = link.row;
    const [document, target] = [writer.ref(link.document), writer.ref(link.target)];
    const form = formOf(link, writer);
    if (form === 'association')
      return {
        entity: 'DOCUMENT_PRODUCT_ASSOCIATION',
        name: role,
        relating_document: document,
        related_product: target,
      };
    if (form !== 'partial') {
      const entity =
        writer.protocol.name === 'ap203' ? 'CC_DESIGN_SPECIFICATION_REFERENCE' : 'APPLIED_DOCUMENT_REFERENCE';
      return { entity, assigned_document: document, source: form === 'reference' ? '' : role, items: [target] };
    }
    return {
      entity: 'APPLIED_DOCUMENT_USAGE_CONSTRAINT_ASSIGNMENT',
      assigned_document_usage: writer.shared('usage constraint', `${document.id}\0${section}\0${requirement}`, () => ({
        entity: 'DOCUMENT_USAGE_CONSTRAINT',
        source: document,
        subject_element: section,
        subject_element_value: requirement,
      })),
      role: writer.shared('usage role', role, () => ({ entity: 'DOCUMENT_USAGE_ROLE', name: role })),
      items: [target],
    };
  },
  attachments(link, self, writer) {
    const { role } = link.row;
    if (role === '' || formOf(link, writer) !== 'reference') return {};
    return {
      role: [
        {
          entity: 'ROLE_ASSOCIATION',
          role: writer.shared('object role', role, () => ({ entity: 'OBJECT_ROLE', name: role })),
          item: self,
        },
      ],
    };
  },
  read: readLinks,
  instances: ({ row }) => row.instances!.slice(1, 2),
};

type DocumentFields = Partial<Fields<'documents'>>;

interface Link {
  id: number;
  targetId: number;
  cells: DocumentFields;
  /** The other instances that say it. */
  parts: (EntityView | undefined)[];
}

/** The links of each document, in any of the five ways that files state them. */
function findLinks(reader: Reader): Map<number, Link[]> {
  const { graph } = reader;
  const links = new Map<number, Link[]>();
  const roles = graph.referring('ROLE_ASSOCIATION', 'item');
  const add = (
    document: number,
    item: EntityView,
    targets: number[],
    cells: DocumentFields,
    ...parts: (EntityView | undefined)[]
  ) => {
    for (const targetId of targets) addTo(links, document, { id: item.id, targetId, cells, parts });
  };
  for (const item of graph.all('DOCUMENT_PRODUCT_ASSOCIATION')) {
    if (item.is('DOCUMENT_PRODUCT_EQUIVALENCE')) continue;
    add(item.refId('relating_document'), item, item.refIds('related_product'), { role: item.key('name') });
    if (item.text('description') !== '') reader.lose('DOCUMENT_PRODUCT_ASSOCIATION.description');
  }
  for (const item of graph.all('DOCUMENT_REFERENCE')) {
    const association = roles.get(item.id)?.[0];
    const role = association?.ref('role');
    add(
      item.refId('assigned_document'),
      item,
      item.refIds('items'),
      { role: role?.key('name') ?? item.key('source') },
      role,
    );
    reader.attach(item.id, 'role', association);
    if (role && item.key('source') !== '') reader.lose('DOCUMENT_REFERENCE.source');
  }
  for (const item of graph.all('APPLIED_DOCUMENT_USAGE_CONSTRAINT_ASSIGNMENT')) {
    const [usage, role] = [item.ref('assigned_document_usage'), item.ref('role')];
    const cells = {
      role: role?.key('name') ?? '',
      section: usage?.text('subject_element'),
      requirement: usage?.text('subject_element_value'),
    };
    if (usage) add(usage.refId('source'), item, item.refIds('items'), cells, usage, role);
  }
  for (const item of graph.all('PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS')) {
    for (const document of item.refIds('documentation_ids')) add(document, item, [item.id], {});
  }
  return links;
}

function targetCells(reader: Reader, id: number): DocumentFields | undefined {
  const cells = productCells(reader, reader.shapes.get(id) ?? id);
  const element = cells ? undefined : elementsIn(reader).rowOf(id);
  if (!element) return cells;
  // «Документы» has no cell for an object.
  const { object, ...named } = elementCells(element);
  return object === '' ? named : undefined;
}

/** A document's first link goes into its own row. The instances of a row are the document, the link and the target. */
function readLinks(reader: Reader): void {
  const { graph } = reader;
  const links = findLinks(reader);
  for (const [document, first] of reader.documents) {
    const seen = new Set<string>();
    const own = (links.get(document) ?? []).sort((a, b) => graph.position(a.id) - graph.position(b.id));
    for (const { id, targetId, cells, parts } of own) {
      const target = targetCells(reader, targetId);
      const key =
        own.length > 1 ? JSON.stringify([target, cells.role ?? '', cells.section ?? '', cells.requirement ?? '']) : '';
      if (!target) reader.lose('DOCUMENT_REFERENCE.items');
      if (!target || seen.has(key)) continue;
      const row =
        seen.add(key).size === 1
          ? first
          : reader.add('documents', { id: first.id, ownVersion: first.ownVersion, form: first.form }, []);
      Object.assign(row, target, cells, { instances: [document, id, targetId] });
      reader.avoid(row, 'role', isReservedRole);
      graph.take(id, ...parts);
    }
  }
  warnOfExternalParts(reader);
  reader.sort('documents', ([document, link]) => link ?? document);
}

/** An assembly whose parts' geometry lies in other files is not whole without them. */
function warnOfExternalParts(reader: Reader): void {
  const { graph, book } = reader;
  const isStep = ({ id, file }: RowOf<'documents'>) => /\.(stp|step|p21|stpz)$/i.test(file || id);
  const linked = book.documents.filter((row) => isStep(row) && reader.definitions.has(row.instances?.[2] ?? -1));
  if (linked.length === 0 || reader.once(hasCadTree) || graph.all('SHAPE_DEFINITION_REPRESENTATION').next().done)
    return;

  const files = linked.filter((row) => !isMereFile(reader, row.instances![0]!)).map(({ id, file }) => file || id);
  if (files.length > 0) reader.say(externalParts({}, [...new Set(files)]));
}
