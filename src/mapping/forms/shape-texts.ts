import { isGenericShapeText } from '../../model/reserved';
import type { Reader } from '../reader';

/** A shape's name and description, unless they are only the labels that a CAD system gives to every shape. */
export function readShapeTexts(reader: Reader, id: number): { shapeName: string; description: string } | undefined {
  if (!reader.since(2, id)) return undefined;
  const shape = reader.graph.get(id);
  if (!shape) return undefined;
  const statedName = shape.trimmedText('name');
  const statedDescription = shape.text('description');
  // Most shapes have only generic texts, and returning early saves parsing their owners.
  if (isGenericShapeText(statedName) && isGenericShapeText(statedDescription)) return undefined;

  // A usage's shape that repeats the usage's name says nothing of its own either.
  const owner = shape.ref('definition');
  const usageName = owner?.is('PRODUCT_DEFINITION_USAGE') ? owner.trimmedText('name') : '';
  const unlessLabel = (text: string) => (isGenericShapeText(text) || text === usageName ? '' : text);
  const shapeName = unlessLabel(statedName);
  const description = unlessLabel(statedDescription);
  if (shapeName === '' && description === '') return undefined;
  return { shapeName, description };
}
