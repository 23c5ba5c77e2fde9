import { protocolCannotHold } from '../mapping/ap214';
import { slotOf } from '../mapping/entities';
import { cellAt, cellOf, type Row } from '../sheets/book';
import type { Session } from './session';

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
export function fitToAp203({ draft, origins, edited, matching, findings }: Session): void {
  const refused = new Set<Row | undefined>();
  for (const [id, instance] of draft.changes) {
    const description = instance && slotOf(instance, 'description');
    if (description) description[0][description[1]] ??= '';
    const row = origins.get(id);
    if (!instance || !row || refused.has(row) || instance.parts.every(({ entity }) => ALLOWED.test(entity))) continue;
    refused.add(row);
    findings.push(
      protocolCannotHold(cellAt(row, row.layout.sheet === 'properties' ? 'name' : undefined), {
        ru: 'Модель записана в первой редакции AP203: в ней можно исправлять тексты и добавлять документы, но не такие данные. Выгрузите модель из САПР в AP214 или AP242 либо отмените правку.',
        en: "The model is in AP203's first edition, where texts can be corrected and documents added, but not such data. Export the model from the CAD system as AP214 or AP242, or undo the edit.",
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
      protocolCannotHold(cellOf(row, 'kind'), {
        ru: `В AP203 вид документа — один из: ${kinds}. Укажите такой.`,
        en: `In AP203 a document's kind is one of: ${kinds}. Give one of those.`,
      }),
    );
  }
  for (const link of edited.links) {
    if (matching.before.has(link) || link.target.is === 'definition' || link.target.is === 'element') continue;
    findings.push(
      protocolCannotHold(cellOf(link.row, 'context'), {
        ru: 'В AP203 документ относится только к описанию изделия. Укажите «Контекст», например конструкторский.',
        en: 'In AP203 a document belongs only to a definition. Fill in «Контекст», such as конструкторский.',
      }),
    );
  }
}
