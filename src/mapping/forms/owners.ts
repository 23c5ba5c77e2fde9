// The cells by which a row names its owner: the product, version, definition, usage or object that it is about.
import type { RowOf } from '../../sheets/book';
import { DESIGN_CONTEXT } from '../../sheets/vocabulary';
import type { DefinitionEntry, Reader } from '../reader';

export interface ProductCells {
  product: string;
  version: string;
  context: string;
}

export interface OwnerCells extends Partial<ProductCells> {
  position?: string;
  object?: string;
}

/** The cells that name a definition. Контекст is left blank if the definition is its version's default. */
export function definitionCells({ version, context }: DefinitionEntry): ProductCells {
  const isDefault = version.definitions.length === 1 || context === DESIGN_CONTEXT;
  return { product: version.row.product, version: version.row.id, context: isDefault ? '' : context };
}

/** The cells that name a product, a version or a definition. Which of them are filled tells the three apart. */
export function productCells(reader: Reader, id: number): ProductCells | undefined {
  const definition = reader.definitions.get(id);
  if (definition) return { ...definitionCells(definition), context: definition.context };
  const version = reader.versions.get(id)?.row;
  if (version) return { product: version.product, version: version.id, context: '' };
  const product = reader.products.get(id);
  if (product) return { product: product.id, version: '', context: '' };
  return undefined;
}

/** The cells that name a definition, a usage or an object, the only things that can have a shape. */
export function ownerCells(reader: Reader, id: number): OwnerCells | undefined {
  const definition = reader.definitions.get(id);
  if (definition) return definitionCells(definition);
  const usage = reader.usages.get(id);
  if (usage) {
    const position = ensureUsageName(reader, usage);
    return { product: usage.assembly, version: usage.version, context: usage.context, position };
  }
  const object = reader.objects.get(id);
  if (object) return { object: object.name };
  return undefined;
}

/** Returns a usage's position, or else its code. Invents a code if it is blank or equals a sibling's position. */
function ensureUsageName(reader: Reader, usage: RowOf<'usages'>): string {
  if (usage.position !== '') return usage.position;
  const fallback = `#${usage.instances?.[0]}`;
  reader.fillIfBlank(usage, 'code', fallback);
  const isSiblingPosition = reader.once(positionKeys).has(keyInAssembly(usage, usage.code));
  if (isSiblingPosition) reader.rename(usage, 'code', fallback);
  return usage.code;
}

const keyInAssembly = (usage: RowOf<'usages'>, name: string) =>
  [usage.assembly, usage.version, usage.context, name].join('\0');

function positionKeys({ book }: Reader): Set<string> {
  const positioned = book.usages.filter((row) => row.position !== '');
  return new Set(positioned.map((row) => keyInAssembly(row, row.position)));
}

/** The owner's cells as «Элементы формы» has them. There «Объект» means something else, so the owner is `ofObject`. */
export const asElementOwner = ({ object = '', ...cells }: OwnerCells) => ({ ...cells, ofObject: object });

/** The cells by which another sheet names an element. */
export const elementCells = ({ product, version, context, position, ofObject, name }: RowOf<'elements'>) => ({
  product,
  version,
  context,
  position,
  object: ofObject,
  element: name,
});
