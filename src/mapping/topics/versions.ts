import type { Version } from '../../model/model';
import { Enumeration, type Ref } from '../../part21/values';
import { BLANK_VERSION } from '../../sheets/vocabulary';
import type { EntityRecord } from '../entities';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';
import type { Topic, Writer } from '../topic';
import { UniqueNames } from '../unique-names';

/** The value of `make_or_buy` for each Источник. */
const SOURCES = { изготавливаемое: 'MADE', покупное: 'BOUGHT', '': 'NOT_KNOWN' } as const;

/** The cells that are written as identification assignments, and the role of each. */
const IDENTIFICATION_COLUMNS = ['letter', 'notice'] as const;
const IDENTIFICATION_ROLES = { letter: 'литера', notice: 'извещение' };

export const versionTopic: Topic<Version> = {
  nodes: (model) => model.versions,
  record: ({ row, product }, writer) => ({
    entity: 'PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE',
    id: row.id === BLANK_VERSION ? '' : row.id,
    // Open CASCADE refuses `$` here.
    description: row.description,
    of_product: writer.ref(product),
    make_or_buy: new Enumeration(SOURCES[row.source]),
  }),
  attachments({ row }, self, writer) {
    if (row.letter === '' && row.notice === '') return undefined;
    return {
      letter: identificationRecords(row.letter, IDENTIFICATION_ROLES.letter, self, writer),
      notice: identificationRecords(row.notice, IDENTIFICATION_ROLES.notice, self, writer),
    };
  },
  read: readVersions,
  // Where import invented a version, its row lists the product's instance, which must be left out here.
  instances: ({ row }, reader) => row.instances!.filter((id) => reader.versions.has(id)),
};

function identificationRecords(text: string, roleName: string, version: Ref, writer: Writer): EntityRecord[] {
  if (text === '') return [];
  const role = writer.shared('identification role', roleName, () => ({
    entity: 'IDENTIFICATION_ROLE',
    name: roleName,
  }));
  return [{ entity: 'APPLIED_IDENTIFICATION_ASSIGNMENT', assigned_id: text, items: [version], role }];
}

function readVersions(reader: Reader): void {
  const { graph } = reader;
  const names = new UniqueNames();
  const productsWithoutVersion = new Map(reader.products);
  for (const item of graph.all('PRODUCT_DEFINITION_FORMATION')) {
    const productId = item.refId('of_product');
    const product = reader.products.get(productId);
    if (!product) continue;
    const cells = {
      product: product.id,
      id: reader.unlessFiller(item.trimmedText('id')) || BLANK_VERSION,
      source: sourceOf(item),
      description: reader.unlessFiller(item.text('description')),
    };
    const row = reader.addRow('versions', cells, [item.id]);
    reader.makeUnique(row, 'id', names, `${productId} `);
    reader.versions.set(item.id, { row, definitions: [] });
    // A product's `#` cell also names its versions, which is how a new designation reaches the rows that refer to it.
    product.instances?.push(item.id);
    graph.markImported(item);
    productsWithoutVersion.delete(productId);
  }
  for (const assignment of graph.all('APPLIED_IDENTIFICATION_ASSIGNMENT')) readIdentification(reader, assignment);
  for (const [productId, product] of productsWithoutVersion) {
    const row = reader.addRow('versions', { product: product.id }, [productId]);
    reader.fillIfBlank(row, 'id', BLANK_VERSION);
  }
}

function sourceOf(version: EntityView): keyof typeof SOURCES {
  const value = version.get('make_or_buy');
  if (!(value instanceof Enumeration)) return '';
  if (value.name === SOURCES.покупное) return 'покупное';
  if (value.name === SOURCES.изготавливаемое) return 'изготавливаемое';
  return '';
}

/** Reads Литера or Извещение. */
function readIdentification(reader: Reader, assignment: EntityView): void {
  const role = assignment.ref('role');
  const column = IDENTIFICATION_COLUMNS.find(
    (candidate) => IDENTIFICATION_ROLES[candidate] === role?.trimmedText('name'),
  );
  if (!column) return;
  for (const versionId of assignment.refIds('items')) {
    const row = reader.versions.get(versionId)?.row;
    if (!row) continue;
    row[column] = assignment.trimmedText('assigned_id');
    reader.attach(versionId, column, assignment);
    reader.graph.markImported(role);
  }
}
