import { needsHigherProtocol } from '../mapping/ap214';
import { slotOf } from '../mapping/entities';
import { cellAt, cellOf, type Row } from '../sheets/book';
import type { Edit } from './edit';

/** AP203's first edition has no attributes, and wants approvals and people for every new product. */
const ALLOWED = /^(DOCUMENT|DOCUMENT_TYPE|DOCUMENT_RELATIONSHIP|CC_DESIGN_SPECIFICATION_REFERENCE)$/;
const DOCUMENT_KINDS = [
  'material_specification',
  'process_specification',
  'design_specification',
  'surface_finish_specification',
  'cad_filename',
  'drawing',
];

/** Refuses the edits that a model in AP203's first edition cannot hold, and spells the others as it wants. */
export function fitToAp203({ draft, origins, edited, matching, findings }: Edit): void {
  const refused = new Set<Row | undefined>();
  for (const [id, instance] of draft.changes) {
    const description = instance && slotOf(instance, 'description');
    if (description) description[0][description[1]] ??= '';
    const row = origins.get(id);
    if (!instance || !row || refused.has(row) || instance.parts.every(({ entity }) => ALLOWED.test(entity))) continue;
    refused.add(row);
    findings.push(
      needsHigherProtocol(cellAt(row, row.layout.sheet === 'properties' ? 'name' : undefined), {
        ru: 'Модель записана в AP203: в ней можно исправлять тексты, но для таких данных в ней нет места.',
        en: 'The model is in AP203, where texts can be corrected, but which has no place for such data.',
      }),
    );
  }
  for (const document of edited.documents) {
    const { row, own } = document;
    if (refused.has(row) || DOCUMENT_KINDS.includes(own.kind) || matching.oldOf(document)?.own.kind === own.kind)
      continue;
    refused.add(row);
    const kinds = DOCUMENT_KINDS.join(', ');
    findings.push(
      needsHigherProtocol(cellOf(row, 'kind'), {
        ru: `В AP203 вид документа — только один из: ${kinds}.`,
        en: `In AP203 a document's kind can only be one of: ${kinds}.`,
      }),
    );
  }
  for (const link of edited.links) {
    if (refused.has(link.row)) continue;
    if (matching.oldOf(link) || link.target.is === 'definition' || link.target.is === 'element') continue;
    findings.push(
      needsHigherProtocol(cellOf(link.row, 'context'), {
        ru: 'В AP203 документ относится только к описанию изделия, и ссылке нужен «Контекст».',
        en: 'In AP203 a document belongs only to a definition, so its link needs a «Контекст».',
      }),
    );
  }
}
