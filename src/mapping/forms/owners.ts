// The cells by which a row names what it is about.
import { isStockShapeText } from '../../model/reserved';
import type { RowOf } from '../../sheets/book';
import { addressOf, type Reader } from '../reader';

const keyOf = (row: RowOf<'usages'>, name: string) => [row.assembly, row.version, row.context, name].join('\0');

const takenPositions = ({ book }: Reader) =>
  new Set(book.usages.filter((row) => row.position).map((row) => keyOf(row, row.position)));

/** What names a usage: its position, else a code that is no other row's position. */
function positionOf(reader: Reader, usage: RowOf<'usages'>): string {
  if (usage.position !== '') return usage.position;
  const spare = `#${usage.instances?.[0]}`;
  reader.fill(usage, 'code', spare);
  if (reader.once(takenPositions).has(keyOf(usage, usage.code))) reader.rename(usage, 'code', spare);
  return usage.code;
}

export interface OwnerCells {
  product?: string;
  version?: string;
  context?: string;
  position?: string;
  object?: string;
}

/** For a definition, a usage or an object: all that can have a shape. */
export function ownerCells(reader: Reader, id: number): OwnerCells | undefined {
  const definition = reader.definitions.get(id);
  if (definition) return addressOf(definition);
  const [usage, object] = [reader.usages.get(id), reader.objects.get(id)];
  if (!usage) return object && { object: object.name };
  return {
    product: usage.assembly,
    version: usage.version,
    context: usage.context,
    position: positionOf(reader, usage),
  };
}

/** The same cells as «Элементы формы» has them, where «Объект» means something else. */
export const asShapeCells = ({ object = '', ...cells }: OwnerCells) => ({ ...cells, ofObject: object });

export const elementCells = ({ product, version, context, position, ofObject, name }: RowOf<'elements'>) => ({
  product,
  version,
  context,
  position,
  object: ofObject,
  element: name,
});

/** A shape's name and description, unless they are only what a CAD system labels every shape with. */
export function shapeCells(reader: Reader, id: number): { shapeName: string; description: string } | undefined {
  const item = reader.since(2, id) ? reader.graph.get(id) : undefined;
  const texts = [item?.key('name') ?? '', item?.text('description') ?? ''];
  if (texts.every(isStockShapeText)) return undefined;
  const owner = item?.ref('definition');
  const labels = owner?.is('PRODUCT_DEFINITION_USAGE') && owner.key('name') !== '' ? [owner.key('name')] : [];
  const [shapeName = '', description = ''] = texts.map((text) =>
    isStockShapeText(text) || labels.includes(text) ? '' : text,
  );
  return shapeName || description ? { shapeName, description } : undefined;
}
