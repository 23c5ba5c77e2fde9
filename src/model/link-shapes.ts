import type { Element, Thing } from './model';
import { OWN_ADDRESS, shapeOf, type Resolver } from './resolver';
import type { Scope } from './scope';

export function linkElements(resolver: Resolver, objects: Scope<Thing>): void {
  const { model } = resolver;
  for (const row of model.book.elements) {
    const definition = resolver.definition(row, OWN_ADDRESS);
    if (!definition) {
      resolver.lose('element', row.name);
      continue;
    }
    const element: Element = { is: 'element', row, shape: shapeOf(definition) };
    if (!resolver.elementsOf(definition).declare(row, 'name', element)) continue;
    element.shape.elements.set(row.name, element);
    model.elements.push(element);
  }
  for (const element of model.elements) {
    const { row, shape } = element;
    element.parent = resolver.element(shape.definition, row, 'parent');
    element.definedBy = resolver.element(shape.definition, row, 'sample') ?? objects.find(row, 'object');
  }
}
