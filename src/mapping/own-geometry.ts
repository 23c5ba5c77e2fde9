// The geometry that each definition has of its own, without that of its components.
import { addTo, groupBy } from '../collections/multimap';
import type { StepFile } from '../part21/step-file';
import { forEachRef, Typed, type Parameter } from '../part21/values';
import { Quantity } from '../units/quantity';
import { parseUnit } from '../units/unit';
import type { EntityView } from './graph';
import type { Reader } from './reader';

const MILLIMETRE = parseUnit('мм');

/** Figures count to the ten-thousandth of a millimetre, so that the last digits of an export do not. */
const STEPS_IN_A_MILLIMETRE = 1e4;

const SOLID = /^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)$/;

/** An item of a shape representation: a solid, a set of surfaces or curves, a mapped item. */
interface ShapeItem {
  id: number;
  /** The length unit of its representation, in millimetres. */
  scale: number;
}

/** The numbers in a value, rounded. */
export function numbersIn(value: Parameter, scale = 1): number[] {
  if (typeof value === 'number') return [Math.round(value * scale * STEPS_IN_A_MILLIMETRE) + 0];
  if (value instanceof Typed) return numbersIn(value.value, scale);
  return Array.isArray(value) ? value.flatMap((each) => numbersIn(each, scale)) : [];
}

/** The attributes of geometric entities that the mapping does not know are still in their places. */
export function refsAt(item: EntityView | undefined, place: number): number[] {
  const ids: number[] = [];
  forEachRef(item?.instance.parts[0]?.values[place] ?? null, (id) => ids.push(id));
  return ids;
}

/** FNV-1a. */
function mix(hash: number, text: string): number {
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  return hash >>> 0;
}

const assembliesOf = ({ book }: Reader) =>
  new Set(book.usages.filter(({ type }) => type === 'входит').map(({ assembly }) => assembly));

export class OwnGeometry {
  /** The shape representations of each definition. */
  private readonly representations = new Map<number, number[]>();

  constructor(
    private readonly reader: Reader,
    file: StepFile,
  ) {
    const { graph, shapes, definitions } = reader;
    const related = this.relatedRepresentations(file);
    for (const link of graph.all('SHAPE_DEFINITION_REPRESENTATION')) {
      const definition = shapes.get(link.refId('definition')) ?? -1;
      if (!definitions.has(definition)) continue;
      const own = link.refId('used_representation');
      for (const id of [own, ...(related.get(own) ?? [])]) addTo(this.representations, definition, id);
    }
  }

  /** How many solids the file says that a definition has. */
  solidCount(definition: number): number {
    const { graph } = this.reader;
    const items = this.representationsOf(definition).flatMap((representation) => refsAt(representation, 1));
    const isSolid = (id: number) => graph.get(id)?.instance.parts.some(({ entity }) => SOLID.test(entity));
    return [...new Set(items)].filter(isSolid).length;
  }

  /** The designations of the assemblies that have solids beside their components. */
  assembliesWithBodies(): Set<string> {
    const found = new Set<string>();
    for (const id of this.representations.keys()) {
      const { product } = this.reader.definitions.get(id)!.version.row;
      if (this.reader.once(assembliesOf).has(product) && this.solidCount(id) > 0) found.add(product);
    }
    return found;
  }

  /**
   * By the designation of each product that has geometry: a text that is equal for equal geometry, however the file is
   * numbered or ordered. Workbooks and files store it beside computed values, so it is a saved format.
   */
  fingerprints(): Map<string, string> {
    const { definitions } = this.reader;
    const assemblies = this.reader.once(assembliesOf);
    const fingerprints = new Map<string, string>();
    for (const [product, own] of groupBy(definitions.values(), ({ version }) => version.row.product)) {
      const items = own.flatMap(({ id }) => this.representationsOf(id)).flatMap((each) => this.itemsOf(each));
      const fingerprint = this.fingerprintOf(items, assemblies.has(product));
      if (fingerprint) fingerprints.set(product, fingerprint);
    }
    return fingerprints;
  }

  /** Sums the hashes of the distinct things, each an entity with its own figures, that the items are made of. */
  private fingerprintOf(items: ShapeItem[], isAssembly: boolean): string | undefined {
    // An assembly's mapped items are its components.
    const skipped = isAssembly ? /CONTEXT|_UNIT|MAPPED_ITEM/ : /CONTEXT|_UNIT/;
    const things = new Set<string>();
    for (const [scale, roots] of groupBy(items, (item) => item.scale)) {
      const reached = new Set(roots.map(({ id }) => id));
      for (const id of reached) {
        for (const { entity, values } of this.reader.graph.get(id)?.instance.parts ?? []) {
          if (skipped.test(entity)) continue;
          forEachRef(values, (ref) => reached.add(ref));
          things.add(`${entity} ${numbersIn(values, scale).join()}`);
        }
      }
    }
    if (things.size === 0) return undefined;
    let first = 0;
    let second = 0;
    for (const thing of things) {
      first = (first + mix(2166136261, thing)) >>> 0;
      second = (second + mix(1, `${thing}.`)) >>> 0;
    }
    return `${first.toString(16)}-${second.toString(16)}`;
  }

  private representationsOf(definition: number): EntityView[] {
    return this.representations.get(definition)?.flatMap((id) => this.reader.graph.get(id) ?? []) ?? [];
  }

  /** Without the placements, which in an assembly are those of its components. */
  private itemsOf(representation: EntityView): ShapeItem[] {
    const { graph } = this.reader;
    const ids = refsAt(representation, 1).filter((id) => !graph.get(id)?.entity?.startsWith('AXIS2'));
    if (ids.length === 0) return [];
    const scale = this.scaleOf(graph.get(refsAt(representation, 2)[0] ?? -1));
    return ids.map((id) => ({ id, scale }));
  }

  private scaleOf(context: EntityView | undefined): number {
    const units: number[] = [];
    const part = context?.instance.parts.find(({ entity }) => entity === 'GLOBAL_UNIT_ASSIGNED_CONTEXT');
    forEachRef(part?.values ?? null, (id) => units.push(id));
    const lengths = units.flatMap(
      (id) => new Quantity(1, parseUnit(this.reader.units.symbolOf(id))).to(MILLIMETRE) ?? [],
    );
    return lengths[0]?.tidy().number ?? 1;
  }

  /** Each representation, and those that are the same shape in more detail. */
  private relatedRepresentations({ index, count }: StepFile): Map<number, number[]> {
    const related = new Map<number, number[]>();
    const code = index.entityNames.indexOf('SHAPE_REPRESENTATION_RELATIONSHIP');
    for (let ordinal = 0; code >= 0 && ordinal < count; ordinal++) {
      const item = index.entityCodeOf(ordinal) === code ? this.reader.graph.get(index.id(ordinal)) : undefined;
      if (!item) continue;
      addTo(related, item.refId('rep_1'), item.refId('rep_2'));
      addTo(related, item.refId('rep_2'), item.refId('rep_1'));
    }
    return related;
  }
}
