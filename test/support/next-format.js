// A sheet «Штрихкоды» and two columns, «Цех» of «Версии» and «Имя» of «Подписи», that exist only in tests. They are
// written as the recipes in docs/architecture.md say, and know nothing of older workbooks but their own format.
import { readdirSync } from 'node:fs';
import { key, text } from '../../src/sheets/column';
import { productColumn, versionColumn } from '../../src/sheets/declarations/shared-columns';

export const NEXT_FORMAT = readdirSync(new URL('../formats', import.meta.url)).length + 1;

export const BARCODES_SHEET = {
  name: 'Штрихкоды',
  about: 'Штрихкоды версий.',
  format: NEXT_FORMAT,
  rare: true,
  identifyingColumns: ['code'],
  key: ['product', 'version', 'code'],
  columns: {
    product: productColumn('Изделие', 'Обозначение с листа «Изделия».', { required: true }),
    version: versionColumn(),
    code: key('Штрихкод', 'Цифры штрихкода.', { required: true }),
  },
};

export const SHOP_COLUMN = text('Цех', 'Цех-изготовитель.', { format: NEXT_FORMAT });

export const FIRST_NAME_COLUMN = text('Имя', 'Имя подписавшего.', { format: NEXT_FORMAT });

export function linkBarcodes(resolver) {
  const { model } = resolver;
  model.barcodes = [];
  for (const row of model.book.barcodes) {
    const version = resolver.version(resolver.product(row, 'product'), row, 'version');
    if (version) model.barcodes.push({ is: 'barcode', row, version });
  }
}

const assignmentRecord = (role, value, item, writer) => ({
  entity: 'APPLIED_IDENTIFICATION_ASSIGNMENT',
  assigned_id: value,
  role: writer.shared('identification role', role, () => ({ entity: 'IDENTIFICATION_ROLE', name: role })),
  items: [item],
});

function* assignmentsIn(reader, role) {
  for (const assignment of reader.graph.all('APPLIED_IDENTIFICATION_ASSIGNMENT')) {
    if (assignment.ref('role').trimmedText('name') !== role) continue;
    reader.graph.markImported(assignment, assignment.ref('role'));
    const [versionId] = assignment.refIds('items');
    yield {
      assignment,
      versionId,
      row: reader.versions.get(versionId).row,
      value: assignment.trimmedText('assigned_id'),
    };
  }
}

export const barcodeTopic = {
  nodes: (model) => model.barcodes,
  record: ({ row, version }, writer) => assignmentRecord('barcode', row.code, writer.ref(version), writer),
  read(reader) {
    for (const { assignment, row, value } of assignmentsIn(reader, 'barcode')) {
      reader.addRow('barcodes', { product: row.product, version: row.id, code: value }, [assignment.id]);
    }
  },
};

export const withShop = (versionTopic) => ({
  ...versionTopic,
  attachments: (node, self, writer) => ({
    ...versionTopic.attachments(node, self, writer),
    shop: node.row.shop === '' ? [] : [assignmentRecord('shop', node.row.shop, self, writer)],
  }),
  read(reader) {
    versionTopic.read(reader);
    for (const { assignment, versionId, row, value } of assignmentsIn(reader, 'shop')) {
      row.shop = value;
      reader.attach(versionId, 'shop', assignment);
    }
  },
});

/** Unlike Цех, Имя is part of the node's own record, and so is written anew whenever the signer changes. */
export const withFirstName = (signatureTopic) => ({
  ...signatureTopic,
  record(node, writer) {
    const { surname, organization, firstName } = node.row;
    const assigned = writer.add({
      entity: 'PERSON_AND_ORGANIZATION',
      the_person: writer.add({ entity: 'PERSON', id: surname, last_name: surname, first_name: firstName }),
      the_organization: writer.add({ entity: 'ORGANIZATION', name: organization }),
    });
    return { ...signatureTopic.record(node, writer), assigned };
  },
  read(reader) {
    signatureTopic.read(reader);
    for (const row of reader.book.signatures) {
      row.firstName = reader.graph.get(row.instances[0]).ref('assigned').ref('the_person').trimmedText('first_name');
    }
  },
});
