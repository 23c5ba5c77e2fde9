// A product as it is compared with another book's: its names, its place in the structure and its shape.
import { getOrCreate } from '../collections/multimap';
import { productOf, type Model, type Product, type Usage } from '../model/model';
import type { ProductOutline } from '../model/outline';
import { formatDecimal } from '../problems/finding';
import type { Row } from '../sheets/book';
import { addToSums, type Quantity } from '../units/quantity';

export interface Use {
  assembly: Part;
  component: Part;
  /** The sum of its rows in that assembly, as a text that is equal for equal amounts: `6` for pieces, or `0,2 кг`. */
  quantity: string;
  usages: Usage[];
}

export interface Part extends ProductOutline {
  product: Product;
  id: string;
  name: string;
  uses: Use[];
  components: Use[];
}

/** A model knows only pieces, so sets and pairs are told by their number alone. */
function quantityText(usages: readonly Usage[]): string {
  const sums: Quantity[] = [];
  for (const { quantity } of usages) if (quantity) addToSums(sums, quantity);
  const texts = sums.map((sum) => (sum.isCounted ? formatDecimal(sum.withoutNoise().number, 'ru') : sum.text('ru')));
  return texts.sort().join(' + ');
}

export function partsOf({ products, usages }: Model, outlines?: ReadonlyMap<Row, ProductOutline>): Part[] {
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
    const use = getOrCreate(
      getOrCreate(uses, assembly, () => new Map<Part, Use>()),
      component,
      () => {
        const made = { assembly, component, quantity: '', usages: [] };
        assembly.components.push(made);
        component.uses.push(made);
        return made;
      },
    );
    // Other versions and contexts of the assembly list the same pieces again.
    if ((use.usages[0]?.assembly ?? usage.assembly) !== usage.assembly) continue;
    use.usages.push(usage);
  }
  for (const { components } of parts.values()) for (const use of components) use.quantity = quantityText(use.usages);
  return [...parts.values()];
}
