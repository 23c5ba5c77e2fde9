import type { RowOf } from '../sheets/book';
import { WHOLE_SHAPE } from '../sheets/vocabulary';
import type { Element, Shape, ShapeOwner } from './model';
import { OWN_ADDRESS, shapeOf, type Resolver } from './resolver';

function findOwner(resolver: Resolver, row: RowOf<'elements'>): ShapeOwner | undefined {
  if (row.ofObject === '') return resolver.within(resolver.definition(row, OWN_ADDRESS), row);
  return row.product === '' ? resolver.objects.find(row, 'ofObject') : undefined;
}

function describeShape({ model, spellings }: Resolver, shape: Shape, row: RowOf<'elements'>): void {
  if (shape.row) model.repeated.push({ row, column: 'name', noun: 'element', name: row.name, first: shape.row });
  else if (row.shapeName === '' && row.description === '') spellings?.set(row, null);
  else model.shapes.push(Object.assign(shape, { row }));
}

export function linkElements(resolver: Resolver): void {
  const { model } = resolver;
  for (const row of model.book.elements) {
    const owner = findOwner(resolver, row);
    if (!owner) resolver.lose('element', row.name);
    else if (row.name === WHOLE_SHAPE) describeShape(resolver, shapeOf(owner), row);
    else {
      const element: Element = { is: 'element', row, shape: shapeOf(owner) };
      if (resolver.elementsOf(owner).declare(row, 'name', element)) model.elements.push(element);
    }
  }
  for (const element of model.elements) {
    const { row, shape } = element;
    element.parent = resolver.element(shape.owner, row, 'parent');
    element.definedBy = resolver.element(shape.owner, row, 'sample') ?? resolver.objects.find(row, 'object');
  }
}
