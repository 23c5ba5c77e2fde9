import type { Base } from '../edit/base';
import { drawnIn, instanceOf, type Drawn } from '../geometry/drawn';
import { measuredVersions, measuringTask } from '../geometry/measured';
import { writeMeasured } from '../geometry/measured-rows';
import type { Results, KernelTask } from '../geometry/task';
import { OwnGeometry } from '../mapping/own-geometry';
import type { ProtocolName } from '../mapping/protocol';
import type { Model, Product } from '../model/model';
import type { Finding } from '../problems/finding';
import type { CellEdit, Place } from '../problems/problem';
import { cellOf } from '../sheets/book';
import { WorkbookEditor } from '../sheets/writer/editor';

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
  private knownDrawn?: Drawn[];
  private knownGeometry?: OwnGeometry;

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly base: Base,
  ) {}

  private get geometry(): OwnGeometry {
    this.knownGeometry ??= new OwnGeometry(this.base.reader, this.base.file);
    return this.knownGeometry;
  }

  get drawn(): Drawn[] {
    this.knownDrawn ??= drawnIn(this.base.reader, this.base.model, this.geometry);
    return this.knownDrawn;
  }

  task(job: keyof Results): KernelTask {
    const step = this.base.file.bytes;
    if (job === 'measure') return measuringTask(step, this.drawn);
    return { job, step, definitions: this.drawn.map(({ definition }) => definition) };
  }

  /** The edits that put a kernel's figures into the workbook. */
  planMeasured(model: Model, measures: Results['measure']): { findings: Finding[]; edits: CellEdit[] } {
    const shapes = { drawn: this.drawn, fingerprints: this.geometry.fingerprints() };
    const { versions, findings } = measuredVersions(model, shapes, measures);
    const editor = new WorkbookEditor(model);
    for (const version of versions) writeMeasured(version, editor);
    return { findings, edits: editor.finish() };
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
