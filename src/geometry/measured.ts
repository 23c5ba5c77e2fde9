// A kernel's figures as the values of a workbook's versions, and what there is to say of them.
import { groupBy } from '../collections/multimap';
import type { Model, Version } from '../model/model';
import type { Finding } from '../problems/finding';
import { cellOf } from '../sheets/book';
import { AREA, OVERALL_SIZES, OWN_VOLUME, VOLUME, type CommonProperty } from '../sheets/common-properties';
import { NO_GEOMETRY } from '../sheets/geometry-stamp';
import { Quantity } from '../units/quantity';
import { parseUnit } from '../units/unit';
import { instanceOf, type Drawn } from './drawn';
import { assemblyHasBodies, notMeasured, severalBodies, surfacesLeftOut, volumeDiffers } from './problems';
import type { Measure, Results, Solids, KernelTask } from './task';

const DIGITS = 6;
/** Two kernels agree more closely than this on a sound solid. */
const AGREEMENT = 0.005;

/** All that is computed for a version. A figure that is `undefined` exists, and cannot be computed. */
export interface MeasuredVersion {
  version: Version;
  /** The fingerprint of its product's geometry. */
  geometry: string;
  /** How many solids the figures are the sum of. */
  bodies: number;
  figures: Map<CommonProperty, Quantity | undefined>;
}

/** Every part is measured, and an assembly if it has solids of its own. */
export function measuringTask(step: Uint8Array, drawn: readonly Drawn[]): KernelTask<'measure'> {
  const measured = drawn.filter(({ isAssembly, solidCount }) => !isAssembly || solidCount > 0);
  return {
    job: 'measure',
    step,
    definitions: measured.map(({ definition }) => definition),
    assemblies: measured.filter(({ isAssembly }) => isAssembly).map(({ definition }) => definition),
  };
}

const inUnitOf = ({ unit }: CommonProperty, quantity: Quantity) => quantity.to(parseUnit(unit!))!.rounded(DIGITS);
const volumeOf = ({ volume }: Solids) => inUnitOf(VOLUME, new Quantity(volume, parseUnit('мм³')));

/** The kernel turns a solid that it cannot close into surfaces, and so finds fewer solids than the file has. */
function wholeMeasure({ solidCount }: Drawn, measure: Measure): Measure {
  const found = typeof measure === 'string' ? 0 : measure.count;
  return found < solidCount && measure !== 'no shape' ? 'open' : measure;
}

function figuresOf({ isAssembly }: Drawn, measure: Measure | undefined): MeasuredVersion['figures'] {
  if (measure === undefined) return new Map();
  if (isAssembly) return new Map([[OWN_VOLUME, typeof measure === 'string' ? undefined : volumeOf(measure)]]);
  if (typeof measure === 'string') return new Map();
  const sizes = measure.sizes.map((size) => new Quantity(size, parseUnit('мм')));
  return new Map([
    [VOLUME, volumeOf(measure)],
    [AREA, inUnitOf(AREA, new Quantity(measure.area, parseUnit('мм²')))],
    ...OVERALL_SIZES.map((common, at) => [common, inUnitOf(common, sizes[at]!)] as const),
  ]);
}

function findingsOf({ product: { row } }: Version, { isAssembly, statedVolume }: Drawn, measure: Measure): Finding[] {
  const place = cellOf(row, 'id');
  const { id } = row;
  if (typeof measure === 'string') return [notMeasured(place, { id, why: measure })];
  const findings: Finding[] = [];
  const volume = volumeOf(measure);
  if (isAssembly) findings.push(assemblyHasBodies(place, { id, volume }));
  if (measure.count > 1) findings.push(severalBodies(place, { id, count: measure.count }));
  if (measure.hasSurfaces) findings.push(surfacesLeftOut(place, { id }));
  if (!isAssembly && statedVolume && !volume.equals(statedVolume, AGREEMENT))
    findings.push(volumeDiffers(place, { id, ours: volume, stated: statedVolume.to(volume.unit)! }));
  return findings;
}

/** `fingerprints` are by the designations that the products have in the model. */
export function measuredVersions(
  model: Model,
  { drawn, fingerprints }: { drawn: readonly Drawn[]; fingerprints: ReadonlyMap<string, string> },
  measures: Results['measure'],
): { versions: MeasuredVersion[]; findings: Finding[] } {
  const versions: MeasuredVersion[] = [];
  const findings: Finding[] = [];
  const byProduct = groupBy(drawn, ({ product }) => product);
  // A copied row has its original's number, and only the first stands for it.
  for (const [instance, [product]] of groupBy(model.products, instanceOf)) {
    const known = product!.versions;
    for (const [drawnAs, all] of groupBy(byProduct.get(instance) ?? [], ({ version }) => version)) {
      const version = known.length === 1 ? known[0] : known.find(({ row }) => row.id === drawnAs);
      if (!version) continue;
      // Of a version's definitions, usually just one has the shape.
      const own =
        all.find(({ definition }) => typeof measures.get(definition) === 'object') ??
        all.find(({ solidCount }) => solidCount > 0) ??
        all[0]!;
      const raw = measures.get(own.definition);
      const measure = raw && wholeMeasure(own, raw);
      versions.push({
        version,
        geometry: fingerprints.get(own.designation) ?? NO_GEOMETRY,
        bodies: typeof measure === 'object' ? measure.count : 0,
        figures: figuresOf(own, measure),
      });
      if (measure) findings.push(...findingsOf(version, own, measure));
    }
  }
  return { versions, findings };
}
