import type { Fields } from '../sheets/book';
import { choiceLookup } from '../sheets/read-cell';
import { PRODUCT_KINDS, type ProductKind } from '../sheets/vocabulary';
import { looseLookup } from '../spelling/look-alikes';

/** What a section of a спецификация (ГОСТ Р 2.106), or a cell that names a kind, says about its lines. */
export interface Section {
  is?: 'document' | 'operation';
  kind?: ProductKind;
  source?: Fields<'versions'>['source'];
  category?: string;
}

const standard: Section = { source: 'покупное', category: 'стандартное изделие' };
const bought: Section = { source: 'покупное' };

const named = looseLookup<Section>([
  ['Документация', { is: 'document' }],
  ['Документы', { is: 'document' }],
  ['Операция', { is: 'operation' }],
  ['Стандартные изделия', standard],
  ['Стандартное изделие', standard],
  ['Прочие изделия', bought],
  ['Прочее изделие', bought],
  ['Покупные изделия', bought],
  ['Покупное изделие', bought],
  ['Программные изделия и базы данных', { kind: 'программное изделие' }],
]);
const kindNamed = choiceLookup(PRODUCT_KINDS);

export function sectionNamed(text: string): Section | undefined {
  const name = text.replace(/^\d+\.?\s+/, '');
  const kind = kindNamed(name);
  return named(name) ?? (kind && { kind, source: kind === 'материал' ? 'покупное' : 'изготавливаемое' });
}
