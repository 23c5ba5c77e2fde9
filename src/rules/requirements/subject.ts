// What a requirement is about, and whether its row makes sense.
import type { Book, ColumnOf, RowOf } from '../../sheets/book';
import { propertyHeaded } from '../../sheets/layout';
import { columnsOf, SHEETS } from '../../sheets/sheets';
import { looseLookup } from '../../spelling/look-alikes';
import { isKnown, parseUnit } from '../../units/unit';

export type Requirement = RowOf<'requirements'>;

export type Subject =
  | {
      is: 'property';
      name: string;
      /** The unit that the requirement's column or the property's type gives. */
      unit: string;
    }
  | { is: 'document'; /** Any kind will do if it is empty. */ kind: string }
  | { is: 'column'; sheet: 'products' | 'versions' | 'usages'; key: string };

export const subjectName = ({ property, documentKind, column }: Requirement): string =>
  property || documentKind || column;

function* columnSubjects(): Generator<[header: string, subject: Subject]> {
  for (const sheet of ['products', 'versions'] as const)
    for (const [key, { header, aliases = [] }] of columnsOf(sheet))
      for (const name of [header, ...aliases]) yield [name, { is: 'column', sheet, key }];
  for (const key of ['assembly', 'position', 'quantity', 'unit', 'document'] as const) {
    const { header, aliases = [] } = SHEETS.products.short[key];
    const subject: Subject = key === 'document' ? { is: 'document', kind: '' } : { is: 'column', sheet: 'usages', key };
    for (const name of [header, ...aliases]) yield [name, subject];
  }
}

const columnNamed = looseLookup(columnSubjects());

/** Nothing if its «Столбец» is none that the one-row form can have. */
export function subjectOf(
  { property, documentKind, column }: Requirement,
  { types, properties }: Book,
): Subject | undefined {
  if (documentKind !== '') return { is: 'document', kind: documentKind };
  const declared = column === '' ? undefined : columnNamed(column);
  if (declared) return declared;
  const typeNamed = looseLookup(types.map((type) => [type.name, type] as const));
  // «Свойство» is read as a header is, but may also name a property that no column could hold.
  const isWholeName = property.includes(',') && properties.some(({ name }) => name === property);
  const headed = isWholeName ? undefined : propertyHeaded(property || column, (text) => typeNamed(text)?.name);
  if (!headed && property === '') return undefined;
  const name = headed?.name ?? property;
  return { is: 'property', name, unit: headed?.unit || (typeNamed(name)?.unit ?? '') };
}

export const takesNumbers = (subject: Subject): boolean =>
  subject.is === 'property' || (subject.is === 'column' && subject.key === 'quantity');

export const MAX_PATTERN_LENGTH = 200;

export type Fault = 'subject' | 'column' | 'limits' | 'order' | 'unit' | 'pattern';

export function faultIn(row: Requirement, book: Book): { fault: Fault; column: ColumnOf<Requirement> } | undefined {
  const filled = (['property', 'documentKind', 'column'] as const).filter((key) => row[key] !== '');
  if (filled.length !== 1) return { fault: 'subject', column: filled[1] ?? 'property' };
  const subject = subjectOf(row, book);
  if (!subject) return { fault: 'column', column: 'column' };
  const limit = (['min', 'max', 'unit'] as const).find((key) => (row[key] ?? '') !== '');
  if (limit && !takesNumbers(subject)) return { fault: 'limits', column: limit };
  if ((row.min ?? -Infinity) > (row.max ?? Infinity)) return { fault: 'order', column: 'min' };
  if (row.unit !== '' && !isKnown(parseUnit(row.unit))) return { fault: 'unit', column: 'unit' };
  return row.pattern.length > MAX_PATTERN_LENGTH ? { fault: 'pattern', column: 'pattern' } : undefined;
}
