// Part of step 4 of an edit (see apply.ts), for a draft that stays in AP203's first edition. That edition has no place
// for a product's attributes, and wants approvals and people for every new product. So an edit may only correct texts
// and add documents.
import { needsHigherProtocol } from '../mapping/ap214';
import { findAttributeSlot } from '../mapping/entities';
import type { Instance } from '../part21/values';
import { cellAt, cellOf, type Row } from '../sheets/book';
import type { Edit } from './edit';

const ADDABLE_ENTITIES = new Set([
  'DOCUMENT',
  'DOCUMENT_TYPE',
  'DOCUMENT_RELATIONSHIP',
  'CC_DESIGN_SPECIFICATION_REFERENCE',
]);

const DOCUMENT_KINDS = [
  'material_specification',
  'process_specification',
  'design_specification',
  'surface_finish_specification',
  'cad_filename',
  'drawing',
];

/** Fills in the descriptions that AP203 requires, and reports the edits that it cannot hold, at most once per row. */
export function fitToAp203(edit: Edit): void {
  for (const instance of edit.draft.changes.values()) {
    if (instance) fillDescription(instance);
  }
  const refusedRows = new Set<Row>();
  checkNewInstances(edit, refusedRows);
  checkDocumentKinds(edit, refusedRows);
  checkNewLinks(edit, refusedRows);
}

/** A description is not optional in AP203, so `$` becomes an empty string. */
function fillDescription(instance: Instance): void {
  const slot = findAttributeSlot(instance, 'description');
  if (!slot) return;
  const [values, index] = slot;
  values[index] ??= '';
}

function checkNewInstances({ draft, rowByNewInstance, findings }: Edit, refusedRows: Set<Row>): void {
  for (const [id, instance] of draft.changes) {
    const row = rowByNewInstance.get(id);
    if (!instance || !row || refusedRows.has(row)) continue;
    if (instance.parts.every(({ entity }) => ADDABLE_ENTITIES.has(entity))) continue;
    refusedRows.add(row);
    const place = row.layout.sheet === 'properties' ? cellAt(row, 'name') : cellAt(row);
    findings.push(
      needsHigherProtocol(place, {
        ru: 'Модель записана в AP203: в ней можно исправлять тексты, но для таких данных в ней нет места.',
        en: 'The model is in AP203, where texts can be corrected, but which has no place for such data.',
      }),
    );
  }
}

function checkDocumentKinds({ edited, matching, findings }: Edit, refusedRows: Set<Row>): void {
  const kinds = DOCUMENT_KINDS.join(', ');
  for (const document of edited.documents) {
    const { row } = document;
    const { kind } = document.ownCells;
    const isKindUnchanged = matching.oldOf(document)?.ownCells.kind === kind;
    if (refusedRows.has(row) || isKindUnchanged || DOCUMENT_KINDS.includes(kind)) continue;
    refusedRows.add(row);
    findings.push(
      needsHigherProtocol(cellOf(row, 'kind'), {
        ru: `В AP203 вид документа — только один из: ${kinds}.`,
        en: `In AP203 a document's kind can only be one of: ${kinds}.`,
      }),
    );
  }
}

function checkNewLinks({ edited, matching, findings }: Edit, refusedRows: ReadonlySet<Row>): void {
  for (const link of edited.links) {
    if (refusedRows.has(link.row) || matching.oldOf(link)) continue;
    if (link.target.is === 'definition' || link.target.is === 'element') continue;
    findings.push(
      needsHigherProtocol(cellOf(link.row, 'context'), {
        ru: 'В AP203 документ относится только к описанию изделия, и ссылке нужен «Контекст».',
        en: 'In AP203 a document belongs only to a definition, so its link needs a «Контекст».',
      }),
    );
  }
}
