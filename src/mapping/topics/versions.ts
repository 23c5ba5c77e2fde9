import type { Version } from '../../model/model';
import { Enumeration } from '../../part21/values';
import { BLANK_VERSION } from '../../sheets/vocabulary';
import type { EntityRecord } from '../entities';
import type { EntityView } from '../graph';
import { Names, type Reader } from '../reader';
import type { Topic } from '../topic';

const SOURCES = { изготавливаемое: 'MADE', покупное: 'BOUGHT', '': 'NOT_KNOWN' } as const;

/** The roles in which the title block's marks identify a version. */
const MARKS = { letter: 'литера', notice: 'извещение' };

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
    const assign = (column: keyof typeof MARKS): EntityRecord[] =>
      row[column] === ''
        ? []
        : [
            {
              entity: 'APPLIED_IDENTIFICATION_ASSIGNMENT',
              assigned_id: row[column],
              items: [self],
              role: writer.shared('identification role', MARKS[column], () => ({
                entity: 'IDENTIFICATION_ROLE',
                name: MARKS[column],
              })),
            },
          ];
    return { letter: assign('letter'), notice: assign('notice') };
  },
  read: readVersions,
  instances: ({ row }, reader) => row.instances!.filter((id) => reader.versions.has(id)),
};

function sourceOf(item: EntityView): keyof typeof SOURCES {
  const value = item.get('make_or_buy');
  const name = value instanceof Enumeration ? value.name : '';
  return name === SOURCES.покупное ? 'покупное' : name === SOURCES.изготавливаемое ? 'изготавливаемое' : '';
}

function readVersions(reader: Reader): void {
  const names = new Names();
  const versionless = new Map(reader.products);
  for (const item of reader.graph.all('PRODUCT_DEFINITION_FORMATION')) {
    const productId = item.refId('of_product');
    const product = reader.products.get(productId)?.id;
    if (product === undefined) continue;
    const row = reader.add(
      'versions',
      {
        product,
        id: reader.meant(item.key('id')) || BLANK_VERSION,
        source: sourceOf(item),
        description: reader.meant(item.text('description')),
      },
      [item.id],
    );
    reader.makeUnique(row, 'id', names, `${productId} `);
    reader.versions.set(item.id, { row, definitions: [] });
    reader.products.get(productId)?.instances?.push(item.id);
    reader.graph.take(item);
    versionless.delete(productId);
  }
  for (const item of reader.graph.all('APPLIED_IDENTIFICATION_ASSIGNMENT')) {
    const column = (['letter', 'notice'] as const).find((key) => MARKS[key] === item.ref('role')?.key('name'));
    for (const id of column && reader.since(2, item.id) ? item.refIds('items') : []) {
      const row = reader.versions.get(id)?.row;
      if (!row || !column) continue;
      row[column] = item.key('assigned_id');
      reader.attach(id, column, item);
      reader.graph.take(item.ref('role'));
    }
  }
  for (const [id, product] of versionless)
    reader.fill(reader.add('versions', { product: product.id }, [id]), 'id', BLANK_VERSION);
}
