// Totals as a form prints them. A number cell holds the whole total or nothing, since people order by it.
import { gapsText } from '../model/roll-up/gaps';
import type { Total } from '../model/roll-up/total';
import { formatList } from '../problems/finding';
import { compareNaturally } from '../spelling/order';
import type { Quantity } from '../units/quantity';
import { PIECE } from '../units/unit';

/** One quantity for each kind of unit, or a single `undefined` if the total is unknown. */
export function printedQuantities({ known, gaps }: Total): (Quantity | undefined)[] {
  if (gaps) return [undefined];
  return known
    .map((quantity) => quantity.withoutNoise())
    .sort((a, b) => compareNaturally(a.unit.symbol, b.unit.symbol));
}

export const numberOf = (total: Total | undefined): number | undefined => total?.quantity?.withoutNoise().number;

/** ЕСКД leaves the unit out where it is pieces. */
export const notedUnit = (quantity: Quantity | undefined): string | undefined =>
  quantity?.unit.symbol === PIECE.symbol ? undefined : quantity?.unit.symbol;

/** Why a total is unknown, and how much of it is known. */
export function whyUnknown({ known, gaps }: Total): string | undefined {
  if (!gaps) return undefined;
  const atLeast = known.map((quantity) => quantity.rounded(6).text('ru')).join(' и ');
  return gapsText(gaps, 'ru') + (atLeast && `; без этого — ${atLeast}`);
}

/** Remarks as the sentences of one cell. */
export function sentences(...remarks: (string | false | undefined)[]): string | undefined {
  const present = remarks.filter(
    (remark, at): remark is string => typeof remark === 'string' && remarks.indexOf(remark) === at,
  );
  return present.map((remark) => remark.charAt(0).toUpperCase() + remark.slice(1)).join('. ') || undefined;
}

export const batchHeader = (header: string, batch: Quantity): string =>
  batch.number === 1 ? header : `${header} на ${batch.text('ru')}.`;

export const unplacedRemark = (ids: readonly string[]): string =>
  `Не вошли, так как никуда не входят: ${formatList(ids, 30)}`;
