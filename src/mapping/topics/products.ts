import type { Product } from '../../model/model';
import { productContext } from '../forms/contexts';
import type { EntityView } from '../graph';
import { Names, type Reader } from '../reader';
import { optional, type Topic } from '../topic';

export const OWNER_ROLE = 'id owner';

export const productTopic: Topic<Product> = {
  nodes: (model) => model.products,
  record: ({ row }, writer) => ({
    entity: 'PRODUCT',
    id: row.id,
    name: row.name,
    description: optional(row.description),
    frame_of_reference: [productContext(writer)],
  }),
  attachments({ row: { owner }, kind }, self, writer) {
    // AP214 wants an owner for every part. A nameless one says that it is not known.
    if (owner === '' && (writer.protocol.name !== 'ap214' || kind === 'документ')) return {};
    const assigned = writer.shared('organization', owner, () => ({ entity: 'ORGANIZATION', name: owner }));
    const role = writer.shared('organization role', OWNER_ROLE, () => ({
      entity: 'ORGANIZATION_ROLE',
      name: OWNER_ROLE,
    }));
    return { owner: [{ entity: 'APPLIED_ORGANIZATION_ASSIGNMENT', assigned, role, items: [self] }] };
  },
  read: readProducts,
  // The rest of `#` is its versions.
  instances: ({ row }) => row.instances!.slice(0, 1),
};

function readOwner(reader: Reader, assignment: EntityView): void {
  const role = assignment.ref('role');
  if (!/^(id owner|design_owner)$/.test(role?.key('name') ?? '')) return;
  const assigned = assignment.ref('assigned');
  const isPerson = assigned?.is('PERSON_AND_ORGANIZATION');
  const organization = isPerson ? assigned?.ref('the_organization') : assigned;
  const name = organization?.key('name') ?? '';
  for (const id of assignment.refIds('items')) {
    const row = reader.products.get(id);
    if (!row || row.owner !== '') continue;
    row.owner = isPerson && /^(unspecified|none|unknown)$/i.test(name) ? '' : name;
    reader.attach(id, 'owner', assignment);
    reader.graph.take(role, organization);
  }
}

function readProducts(reader: Reader): void {
  const { graph } = reader;
  for (const item of graph.all('PRODUCT')) {
    const fields = { id: item.key('id'), name: item.text('name'), description: reader.meant(item.text('description')) };
    reader.products.set(item.id, reader.add('products', fields, [item.id]));
    graph.take(item);
  }
  // Real ids are claimed first, so that a name that stands in for a blank one never displaces them.
  const names = new Names();
  for (const row of reader.book.products.toSorted((a, b) => Number(a.id === '') - Number(b.id === ''))) {
    reader.fill(row, 'id', row.name.trim() || 'Изделие');
    reader.fill(row, 'name', row.id);
    reader.makeUnique(row, 'id', names);
  }
  for (const entity of [
    'APPLIED_ORGANIZATION_ASSIGNMENT',
    'APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT',
    'CC_DESIGN_PERSON_AND_ORGANIZATION_ASSIGNMENT',
  ] as const) {
    for (const assignment of graph.all(entity)) readOwner(reader, assignment);
  }
}
