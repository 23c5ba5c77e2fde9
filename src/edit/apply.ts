import { addTo, countIn } from '../collections/multimap';
import { speltRows } from '../diff/canonical';
import { toChanges, type Change, type RowPair } from '../diff/changes';
import { renamesIn } from '../diff/renames';
import { checkAp214, protocolCannotHold } from '../mapping/ap214';
import { TITLE_SLOTS } from '../mapping/header';
import type { Protocol } from '../mapping/protocol';
import { link } from '../model/link';
import { isError, type Finding } from '../problems/finding';
import { cellOf, titleValue, type Book, type Row } from '../sheets/book';
import { withRenames } from '../sheets/renames';
import { fitToAp203 } from './ap203';
import type { Base } from './base';
import { applyDifferences } from './differences';
import type { Draft } from './draft';
import { Edit } from './edit';
import { applied, type EditTally } from './problems';
import { raise } from './raise';
import { readBack, shiftedCells, unexplained } from './read-back';

function editHeader({ base, edited, draft, findings }: Edit): void {
  for (const [parameter, entity, at, write] of TITLE_SLOTS) {
    const row = edited.book.title.find((each) => each.parameter === parameter);
    const isKept =
      !row || row.value === titleValue(base.model.book, parameter) || (parameter === 'Дата' && row.value === '');
    if (isKept || draft.setHeader(entity, at, write(row.value))) continue;
    findings.push(
      protocolCannotHold(cellOf(row, 'value'), {
        ru: 'В заголовке модели нет места для этого параметра. Очистите ячейку.',
        en: "The model's header has no place for this parameter. Clear the cell.",
      }),
    );
  }
}

function tally({ draft }: Edit): EditTally {
  const counts: EditTally = { edited: 0, added: 0, removed: new Map() };
  const { index } = draft.file;
  for (const [id, instance] of draft.changes) {
    const entity = draft.isNew(id) ? undefined : index.entity(index.ordinalOf(id)).replace('(', '');
    if (instance) counts[entity === undefined ? 'added' : 'edited']++;
    else if (entity !== undefined) countIn(counts.removed, entity);
  }
  return counts;
}

/** What the protocol that is being written cannot hold. */
function fitToProtocol(edit: Edit): void {
  const { name } = edit.writer.protocol;
  const written = new Set(edit.origins.values());
  if (name === 'ap203') fitToAp203(edit);
  if (name === 'ap214') edit.findings.push(...checkAp214(edit.edited, (row) => written.has(row)));
}

/** A default that is spelt out is no change, and neither is a reference that follows a rename. */
function changesOf({ base, edited, matching }: Edit): Change[] {
  const [old, typed] = [speltRows(base.model.book).rows, speltRows(edited.book).rows];
  const names = renamesIn(matching.rows);
  return toChanges(
    matching.rows.flatMap(([before, after]): RowPair[] => {
      const [was, is] = [before && old.get(before), after && typed.get(after)];
      const isCounted = (was ?? is)?.layout.sheet === 'title' ? was && is : (was ?? is);
      return isCounted ? [[was && withRenames(was, names), is]] : [];
    }),
  );
}

export interface Applied {
  findings: Finding[];
  changes: Change[];
  /** Unless there are errors. */
  draft?: Draft;
}

/** Makes in a draft of the model's file just what the workbook differs from the model by, and checks that it does. */
export function applyEdits(base: Base, book: Book, protocol: Protocol): Applied {
  let changes: Change[] | undefined;
  const unsettled = new Map<Row, string[]>();
  for (;;) {
    const edit = new Edit(base, link(book), protocol, unsettled);
    const { findings, draft } = edit;
    changes ??= changesOf(edit);
    applyDifferences(edit);
    editHeader(edit);
    fitToProtocol(edit);
    if (findings.some(isError)) return { findings, changes };
    if (protocol.name !== base.protocol.name) findings.push(raise(edit));

    const back = draft.changes.size + draft.header.size > 0 ? readBack(edit) : base.model.book;
    const shifted = shiftedCells(edit, back);
    for (const [row, column] of shifted) addTo(unsettled, row, column);
    // Each round settles at least one more cell, and one round is usually enough.
    if (shifted.length > 0) continue;
    const faults = unexplained(edit, back);
    if (faults.length > 0) return { findings: findings.concat(faults), changes };
    return { findings: [...findings, applied({}, tally(edit))], changes, draft };
  }
}
