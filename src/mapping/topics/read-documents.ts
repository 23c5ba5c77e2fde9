import { addTo } from '../../model/multimap';
import { isReservedCategory, isReservedDocumentKind, isReservedRole } from '../../model/reserved';
import type { Fields, RowOf } from '../../sheets/book';
import { DOCUMENT_FORMS } from '../../sheets/vocabulary';
import type { Item } from '../graph';
import { addressOf, Names, type Reader } from '../reader';
import { DIGITAL } from './documents';
import type { ElementReader } from './shapes';

type Cells = Partial<Fields<'documents'>>;

interface Link {
  id: number;
  targetId: number;
  cells: Cells;
  /** The other instances that say it. */
  parts: (Item | undefined)[];
}

/** The links of each document, in any of the five ways that files state them. */
function findLinks(reader: Reader): Map<number, Link[]> {
  const { graph } = reader;
  const links = new Map<number, Link[]>();
  const roles = graph.referring('ROLE_ASSOCIATION', 'item');
  const add = (document: number, item: Item, targets: number[], cells: Cells, ...parts: (Item | undefined)[]) => {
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
    reader.facet(item.id, 'role', association);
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

/** The cells that name a product, a version or a definition. */
function productCells(reader: Reader, id: number): { product: string; version: string; context: string } | undefined {
  const definition = reader.definitions.get(id);
  if (definition) return { ...addressOf(definition), context: definition.context };
  const version = reader.versions.get(id)?.row;
  const product = version?.product ?? reader.products.get(id)?.id;
  return product === undefined ? undefined : { product, version: version?.id ?? '', context: '' };
}

function fileOf(location: Item): string {
  const [name, folder] = [location.text('assigned_id'), location.ref('source')?.text('source_id') ?? ''];
  if (name === '' || folder === '' || folder.endsWith(name)) return folder || name;
  return /[\\/]$/.test(folder) ? folder + name : `${folder}${folder.includes('\\') ? '\\' : '/'}${name}`;
}

export function readDocuments(
  reader: Reader,
  elements: ElementReader,
  documentKinds: Map<RowOf<'products'>, string>,
): void {
  const { graph } = reader;
  const links = findLinks(reader);
  const equivalences = graph.referring('DOCUMENT_PRODUCT_EQUIVALENCE', 'relating_document');
  const representations = graph.referring('DOCUMENT_REPRESENTATION_TYPE', 'represented_document');
  const locations = graph.referring('APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT', 'items');
  const documentProducts = new Map(
    reader.book.products.filter(({ kind }) => kind === 'документ').map((row) => [row.id, row]),
  );
  const names = new Names();
  const equivalents = new Set<string>();
  // A plain document must not take the designation of one that is a product.
  for (const id of documentProducts.keys()) names.claim(id);

  function readOwnCells(item: Item, row: RowOf<'documents'>): void {
    const equivalence = equivalences.get(item.id)?.[0];
    const same = equivalence && productCells(reader, equivalence.refId('related_product'));
    const product = documentProducts.get(same?.product ?? '');
    const form =
      same && Object.hasOwn(DOCUMENT_FORMS, same.context) ? (same.context as keyof typeof DOCUMENT_FORMS) : '';
    const key = same ? [same.product, same.version, form].join('\0') : '';
    if (same && product && !equivalents.has(key)) {
      equivalents.add(key);
      if (row.id !== '' && row.id !== product.id) reader.lose('DOCUMENT.id');
      Object.assign(row, { id: product.id, ownVersion: same.version, form, kind: documentKinds.get(product) ?? '' });
      reader.avoid(row, 'kind', isReservedCategory);
      reader.facet(item.id, 'equivalence', equivalence);
    } else {
      reader.fill(row, 'id', row.name.trim() || same?.product || 'Документ');
      reader.makeUnique(row, 'id', names);
      reader.avoid(row, 'kind', isReservedDocumentKind);
    }
    const location = locations.get(item.id)?.[0];
    if (item.is('DOCUMENT_FILE')) row.file = (location && fileOf(location)) || item.key('id') || row.id;
    if (row.file !== '' && location) {
      reader.facet(item.id, 'file', location);
      graph.hold(location.refId('role'), location.refId('source'));
    }
    for (const representation of representations.get(item.id) ?? []) {
      const name = representation.key('name');
      if (name !== '' && (name !== DIGITAL || row.file === '')) reader.append(row, 'representations', name);
      reader.facet(item.id, 'representations', representation);
    }
    if (item.text('class') !== '') reader.lose('DOCUMENT_WITH_CLASS.class');
  }

  function targetCells(id: number): Cells | undefined {
    const cells = productCells(reader, reader.shapes.get(id) ?? id);
    const element = cells ? undefined : elements.rowOf(id);
    return element
      ? { product: element.product, version: element.version, context: element.context, element: element.name }
      : cells;
  }

  for (const item of graph.all('DOCUMENT')) {
    const type = item.ref('kind');
    const fields = {
      id: item.key('id'),
      name: item.text('name'),
      description: item.text('description'),
      kind: type?.key('product_data_type') ?? '',
    };
    const first = reader.add('documents', fields, [item.id]);
    readOwnCells(item, first);
    graph.hold(item, type);
    reader.documents.set(item.id, first);
    const seen = new Set<string>();
    const own = (links.get(item.id) ?? []).sort((a, b) => graph.position(a.id) - graph.position(b.id));
    for (const { id, targetId, cells, parts } of own) {
      const target = targetCells(targetId);
      const key =
        own.length > 1 ? JSON.stringify([target, cells.role ?? '', cells.section ?? '', cells.requirement ?? '']) : '';
      if (!target) reader.lose('DOCUMENT_REFERENCE.items');
      if (!target || seen.has(key)) continue;
      const row =
        seen.add(key).size === 1
          ? first
          : reader.add('documents', { id: first.id, ownVersion: first.ownVersion, form: first.form }, []);
      Object.assign(row, target, cells, { instances: [item.id, id, targetId] });
      reader.avoid(row, 'role', isReservedRole);
      graph.hold(id, ...parts);
    }
  }
  reader.sort('documents', ([document, link]) => link ?? document);
}
