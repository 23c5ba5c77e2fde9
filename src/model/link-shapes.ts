// A row of Элементы формы declares an element of a shape or, under the name WHOLE_SHAPE, describes the shape itself.
import type { RowOf } from '../sheets/book';
import { WHOLE_SHAPE } from '../sheets/vocabulary';
import type { Element, Shape, ShapeOwner } from './model';
import { DEFINITION_COLUMNS, shapeOf, type Resolver } from './resolver';

function findOwner(resolver: Resolver, row: RowOf<'elements'>): ShapeOwner | undefined {
  if (row.ofObject === '') {
    const definition = resolver.definition(row, DEFINITION_COLUMNS);
    return resolver.usageOrDefinition(definition, row);
  }
  // A row that names both an object and a product is reported by the rule `two-targets`.
  if (row.product !== '') return undefined;
  return resolver.objects.find(row, 'ofObject');
}

function describeShape(resolver: Resolver, shape: Shape, row: RowOf<'elements'>): void {
  const { model } = resolver;
  if (shape.row) {
    model.repeated.push({ row, column: 'name', noun: 'element', name: row.name, first: shape.row });
  } else if (row.shapeName === '' && row.description === '') {
    resolver.markRedundant(row);
  } else {
    shape.row = row;
    model.shapes.push(shape);
  }
}

export function linkElements(resolver: Resolver): void {
  const { model } = resolver;
  for (const row of model.book.elements) {
    const owner = findOwner(resolver, row);
    if (!owner) {
      resolver.markUnlinked('element', row.name);
    } else if (row.name === WHOLE_SHAPE) {
      describeShape(resolver, shapeOf(owner), row);
    } else {
      const element: Element = { is: 'element', row, shape: shapeOf(owner) };
      const isDeclared = resolver.elementsOf(owner).declare(row, 'name', element);
      if (isDeclared) model.elements.push(element);
    }
  }
  // An element may refer to one in a later row, so these references wait until all elements are declared.
  for (const element of model.elements) {
    const { row, shape } = element;
    element.parent = resolver.element(shape.owner, row, 'parent');
    element.definedBy = resolver.element(shape.owner, row, 'sample') ?? resolver.objects.find(row, 'object');
  }
}
