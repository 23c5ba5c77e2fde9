// A product as it is compared with another book's: its names, its place in the structure and its shape.
import { obtain } from '../collections/multimap';
import { productOf, type Model, type Product, type Usage } from '../model/model';
import type { Outline } from '../model/outline';
import type { Row } from '../sheets/book';

export interface Use {
  assembly: Part;
  component: Part;
  /** Of all its rows in that assembly. */
  quantity: number;
  usages: Usage[];
}

export interface Part extends Outline {
  product: Product;
  id: string;
  name: string;
  uses: Use[];
  components: Use[];
}

export function partsOf({ products, usages }: Model, outlines?: ReadonlyMap<Row, Outline>): Part[] {
  const parts = new Map(
    products.map((product): [Product, Part] => [
      product,
      { ...outlines?.get(product.row), product, id: product.row.id, name: product.row.name, uses: [], components: [] },
    ]),
  );
  const uses = new Map<Part, Map<Part, Use>>();
  for (const usage of usages.filter(({ makeFrom }) => !makeFrom)) {
    const [assembly, component] = [usage.assembly, usage.component].map((each) => parts.get(productOf(each))) as [
      Part,
      Part,
    ];
    const use = obtain(
      obtain(uses, assembly, () => new Map<Part, Use>()),
      component,
      () => {
        const made = { assembly, component, quantity: 0, usages: [] };
        assembly.components.push(made);
        component.uses.push(made);
        return made;
      },
    );
    // Other versions and contexts of the assembly list the same pieces again.
    if ((use.usages[0]?.assembly ?? usage.assembly) !== usage.assembly) continue;
    use.quantity += usage.quantity;
    use.usages.push(usage);
  }
  return [...parts.values()];
}
