// Which shapes of a model stand for which rows. Instance numbers tie them, since names may be blank or repeated.
import { groupBy } from '../collections/multimap';
import type { OwnGeometry } from '../mapping/own-geometry';
import type { Reader } from '../mapping/reader';
import { orderedBy } from '../model/cycles';
import type { Model, Product } from '../model/model';
import { isValidationProperty } from '../model/reserved';
import { Typed } from '../part21/values';
import { LITRE, Quantity } from '../units/quantity';
import { parseUnit } from '../units/unit';

/** A definition that may have a shape. */
export interface Drawn {
  definition: number;
  /** As `instanceOf` gives it. */
  product: string;
  /** Its product's designation in the model. */
  designation: string;
  version: string;
  isAssembly: boolean;
  isTop: boolean;
  /** How many solids of its own the file gives it. */
  solidCount: number;
  /** The CAD system's own figure. That of an assembly includes its components. */
  statedVolume?: Quantity;
}

/** Empty for a product that no model has. */
export const instanceOf = ({ row }: Product): string => row.origin.split(' ')[0]!;

function statedVolumes({ graph, shapes, units }: Reader): Map<number | undefined, Quantity> {
  const whole = new Map<number | undefined, Quantity>();
  const bySolid = new Map<number | undefined, Quantity>();
  for (const link of graph.all('PROPERTY_DEFINITION_REPRESENTATION')) {
    const property = link.ref('definition');
    const target = property && isValidationProperty(property.key('name')) ? property.ref('definition') : undefined;
    for (const item of (target && link.ref('used_representation')?.refs('items')) ?? []) {
      const value = item.get('value_component');
      if (!(value instanceof Typed) || typeof value.value !== 'number') continue;
      const unit = parseUnit(units.symbolOf(item.refId('unit_component')));
      const volume = new Quantity(value.value, unit).to(LITRE);
      if (volume === undefined) continue;
      if (target!.is('SHAPE_ASPECT')) {
        const definition = shapes.get(target!.refId('of_shape'));
        bySolid.set(definition, bySolid.get(definition)?.plus(volume) ?? volume);
      } else whole.set(shapes.get(target!.id), volume);
    }
  }
  return new Map([...bySolid, ...whole]);
}

/** Each after its components. `model` is that of the reader's own rows. */
export function drawnIn(reader: Reader, model: Model, geometry: OwnGeometry): Drawn[] {
  const entries = groupBy(reader.definitions.values(), ({ version }) => version.row);
  const usages = model.usages.filter(({ makeFrom }) => !makeFrom);
  const [assemblies, used] = [
    new Set(usages.map(({ assembly }) => assembly.version)),
    new Set(model.usages.map(({ component }) => component.version)),
  ];
  const volumes = statedVolumes(reader);
  const bottomUp = orderedBy(model.definitions, ({ usages }) => usages.map(({ component }) => component));
  return [...new Set(bottomUp.map(({ version }) => version))]
    .filter(({ product }) => product.kind !== 'документ')
    .flatMap((version) =>
      (entries.get(version.row) ?? []).map(({ id }) => ({
        definition: id,
        product: instanceOf(version.product),
        designation: version.product.row.id,
        version: version.row.id,
        isAssembly: assemblies.has(version),
        isTop: !used.has(version),
        solidCount: geometry.solidCount(id),
        statedVolume: volumes.get(id),
      })),
    );
}
