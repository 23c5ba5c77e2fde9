import type { Base } from '../edit/base';
import { listDrawableDefinitions, productInstanceOf, type DrawableDefinition } from '../geometry/drawable';
import { measuredVersions, measuringTask } from '../geometry/measured';
import { writeMeasured } from '../geometry/measured-rows';
import type { KernelResults, KernelTask } from '../geometry/task';
import { OwnGeometry } from '../mapping/own-geometry';
import type { ProtocolName } from '../mapping/protocol';
import type { Model, Product } from '../model/model';
import type { Finding } from '../problems/finding';
import type { CellEdit, Place } from '../problems/problem';
import { cellOf } from '../sheets/book';
import { WorkbookEditor } from '../sheets/writer/editor';

/** What the 3D view shows of a model. Each list has the instance numbers of definitions. */
export interface Highlight {
  tops: number[];
  selected: number[];
  /** The selected product and all that is in it. */
  highlighted: number[];
  /** The products that lack required data. */
  incomplete: number[];
}

/** The product, its components, their components and so on. A blank does not count as a component. */
function withAllComponents(product: Product): Set<Product> {
  const products = new Set([product]);
  // A loop over a set also visits the items that are added during it.
  for (const { versions } of products) {
    const usages = versions.flatMap((version) => version.definitions).flatMap((definition) => definition.usages);
    for (const { component, makeFrom } of usages) {
      if (!makeFrom) products.add(component.version.product);
    }
  }
  return products;
}

/** The STEP model that the open workbook was imported from. */
export class SourceModel {
  /** The protocol to write the model in. Set only once the user has agreed to one other than the model's own. */
  protocol?: ProtocolName;
  private cachedDrawables?: DrawableDefinition[];
  private cachedGeometry?: OwnGeometry;

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly base: Base,
  ) {}

  private get geometry(): OwnGeometry {
    this.cachedGeometry ??= new OwnGeometry(this.base.reader, this.base.file);
    return this.cachedGeometry;
  }

  get drawables(): DrawableDefinition[] {
    this.cachedDrawables ??= listDrawableDefinitions(this.base.reader, this.base.model, this.geometry);
    return this.cachedDrawables;
  }

  kernelTask(job: keyof KernelResults): KernelTask {
    const step = this.base.file.bytes;
    if (job === 'measure') return measuringTask(step, this.drawables);
    return { job, step, definitions: this.drawables.map(({ definition }) => definition) };
  }

  /** The edits that put a kernel's figures into the workbook. */
  planMeasured(model: Model, measures: KernelResults['measure']): { findings: Finding[]; edits: CellEdit[] } {
    const shapes = { drawables: this.drawables, fingerprints: this.geometry.fingerprints() };
    const { versions, findings } = measuredVersions(model, shapes, measures);
    const editor = new WorkbookEditor(model);
    for (const version of versions) writeMeasured(version, editor);
    return { findings, edits: editor.finish() };
  }

  private definitionsOf(products: Iterable<Product>): number[] {
    const instances = new Set(Array.from(products, productInstanceOf));
    return this.drawables.filter(({ product }) => instances.has(product)).map(({ definition }) => definition);
  }

  highlight(selected: Product | undefined, incomplete: Product[]): Highlight {
    return {
      tops: this.drawables.filter(({ isTop }) => isTop).map(({ definition }) => definition),
      selected: selected ? this.definitionsOf([selected]) : [],
      highlighted: selected ? this.definitionsOf(withAllComponents(selected)) : [],
      incomplete: this.definitionsOf(incomplete),
    };
  }

  /** The cell of the product whose definition has this instance number. */
  placeOf(model: Model, definition: number): Place | undefined {
    const instance = this.drawables.find((drawable) => drawable.definition === definition)?.product;
    const product = model.products.find((candidate) => productInstanceOf(candidate) === instance);
    return product && cellOf(product.row, 'id');
  }
}
