import type { Base } from '../edit/base';
import { drawnIn, instanceOf, type Drawn } from '../geometry/drawn';
import type { ProtocolName } from '../mapping/protocol';
import type { Model, Product } from '../model/model';
import type { Place } from '../problems/problem';
import { cellOf } from '../sheets/book';

/** What to show of a model, by the instance numbers of definitions. */
export interface Highlight {
  tops: number[];
  selected: number[];
  /** The selected product and all that is in it. */
  lit: number[];
  lacking: number[];
}

/** The model that the open workbook came from. */
export class Source {
  /** Set once the user has agreed to write it in another than its own. */
  protocol?: ProtocolName;
  private known?: Drawn[];

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly base: Base,
  ) {}

  get drawn(): Drawn[] {
    return (this.known ??= drawnIn(this.base.reader, this.base.model));
  }

  private definitionsOf(products: Iterable<Product>): number[] {
    const instances = new Set(Array.from(products, instanceOf));
    return this.drawn.flatMap(({ definition, product }) => (instances.has(product) ? definition : []));
  }

  highlight(selected: Product | undefined, lacking: Product[]): Highlight {
    const within = new Set(selected ? [selected] : []);
    for (const { versions } of within)
      for (const { component, makeFrom } of versions
        .flatMap(({ definitions }) => definitions)
        .flatMap(({ usages }) => usages))
        if (!makeFrom) within.add(component.version.product);
    return {
      tops: this.drawn.flatMap(({ definition, isTop }) => (isTop ? definition : [])),
      selected: this.definitionsOf(selected ? [selected] : []),
      lit: this.definitionsOf(within),
      lacking: this.definitionsOf(lacking),
    };
  }

  placeOf(model: Model, definition: number): Place | undefined {
    const drawn = this.drawn.find((each) => each.definition === definition);
    const product = model.products.find((each) => instanceOf(each) === drawn?.product);
    return product && cellOf(product.row, 'id');
  }
}
