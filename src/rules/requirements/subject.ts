// The subject of a requirement is what it demands: a property, a document or a column.
import type { Book, RowOf } from '../../sheets/book';
import { parsePropertyHeader } from '../../sheets/layout';
import { columnsOf, SHEETS } from '../../sheets/sheets';
import { looseLookup } from '../../spelling/look-alikes';

export type Requirement = RowOf<'requirements'>;

export type Subject =
  | {
      is: 'property';
      name: string;
      /** The unit that the requirement's column or the property's type gives. */
      unit: string;
    }
  | {
      is: 'document';
      /** An empty string means a document of any kind. */
      kind: string;
    }
  | { is: 'column'; sheet: 'products' | 'versions' | 'usages'; key: string };

export const subjectName = ({ property, documentKind, column }: Requirement): string =>
  property || documentKind || column;

/** Yields the columns that «Столбец» may name, under each of their headers. */
function* columnSubjects(): Generator<[header: string, subject: Subject]> {
  for (const sheet of ['products', 'versions'] as const) {
    for (const [key, { header, aliases = [] }] of columnsOf(sheet)) {
      for (const name of [header, ...aliases]) yield [name, { is: 'column', sheet, key }];
    }
  }
  // In the short form, these columns of Изделия stand for a usage and for a document.
  for (const key of ['assembly', 'position', 'quantity', 'unit', 'document'] as const) {
    const { header, aliases = [] } = SHEETS.products.short[key];
    const subject: Subject = key === 'document' ? { is: 'document', kind: '' } : { is: 'column', sheet: 'usages', key };
    for (const name of [header, ...aliases]) yield [name, subject];
  }
}

const columnNamed = looseLookup(columnSubjects());

/** Parses «Свойство» or «Столбец» like the header of a property's column, such as `Масса, кг`. */
function propertySubject({ property, column }: Requirement, { types, properties }: Book): Subject | undefined {
  const typeNamed = looseLookup(types.map((type) => [type.name, type] as const));
  const typeUnitOf = (name: string) => typeNamed(name)?.unit ?? '';

  // A comma that is part of a property's name does not start a unit.
  const hasCommaInName = property.includes(',') && properties.some(({ name }) => name === property);
  if (!hasCommaInName) {
    const header = parsePropertyHeader(property || column, (text) => typeNamed(text)?.name);
    if (header) return { is: 'property', name: header.name, unit: header.unit || typeUnitOf(header.name) };
  }
  // Unlike «Столбец», «Свойство» may name a property that is neither a common one nor a listed type.
  if (property === '') return undefined;
  return { is: 'property', name: property, unit: typeUnitOf(property) };
}

/** Returns undefined if «Столбец» names no column that the short form can have. */
export function subjectOf(requirement: Requirement, book: Book): Subject | undefined {
  const { documentKind, column } = requirement;
  if (documentKind !== '') return { is: 'document', kind: documentKind };
  const declaredColumn = column === '' ? undefined : columnNamed(column);
  return declaredColumn ?? propertySubject(requirement, book);
}

export const takesNumbers = (subject: Subject): boolean =>
  subject.is === 'property' || (subject.is === 'column' && subject.key === 'quantity');
