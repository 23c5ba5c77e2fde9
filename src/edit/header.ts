// Part of step 2 of an edit (see apply.ts): the changed parameters of Титул are written into the draft's header.
import { protocolCannotHold } from '../mapping/ap214';
import { TITLE_SLOTS } from '../mapping/header';
import { cellOf, titleValue, type RowOf } from '../sheets/book';
import type { Edit } from './edit';

const NO_PLACE_IN_HEADER = {
  ru: 'В заголовке модели нет места для этого параметра. Очистите ячейку.',
  en: "The model's header has no place for this parameter. Clear the cell.",
};

export const isEmptyDate = ({ parameter, value }: RowOf<'title'>): boolean => parameter === 'Дата' && value === '';

/** The header keeps its value for a parameter that has no row in Титул, and for a date that is left empty. */
export function editHeader({ base, edited, draft, findings }: Edit): void {
  for (const [parameter, entity, index, toHeaderValue] of TITLE_SLOTS) {
    const row = edited.book.title.find((titleRow) => titleRow.parameter === parameter);
    if (!row || isEmptyDate(row)) continue;
    if (row.value === titleValue(base.model.book, parameter)) continue;
    const isWritten = draft.setHeader(entity, index, toHeaderValue(row.value));
    if (!isWritten) findings.push(protocolCannotHold(cellOf(row, 'value'), NO_PLACE_IN_HEADER));
  }
}
