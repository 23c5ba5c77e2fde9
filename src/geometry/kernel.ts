// What runs beside Open CASCADE, on the kernel's thread. The thread ends with its task, and that frees the kernel's memory.
import type { OpenCascadeInstance, TopAbs_ShapeEnum, TopLoc_Location, TopoDS_Shape } from 'replicad-opencascadejs';
import { obtain } from '../collections/multimap';
import type { Body, Measure, Placement, Reply, Results, Scene, KernelTask } from './task';

/** With the default, a volume can be 0.6% low. */
const PRECISION = 1e-7;
/** A picture's facets stray from the surface by this part of the body's size, and turn by this many radians. */
const [DEFLECTION, TURN] = [0.002, 0.5];

type Shapes = Iterable<[definition: number, shape: TopoDS_Shape | undefined]>;

function* read(kernel: OpenCascadeInstance, { step, definitions }: KernelTask, reply: (reply: Reply) => void): Shapes {
  kernel.FS.writeFile('/model.stp', step);
  const reader = new kernel.STEPControl_Reader();
  if (reader.ReadFile('/model.stp') !== kernel.IFSelect_ReturnStatus.IFSelect_RetDone) throw new Error('STEP');
  const model = reader.Model();
  for (const [at, definition] of definitions.entries()) {
    reply({ fraction: at / definitions.length });
    const [number, count] = [model.NextNumberForLabel(`#${definition}`, 0, true), reader.NbShapes()];
    if (number > 0) reader.TransferOne(number, new kernel.Message_ProgressRange());
    yield [definition, reader.NbShapes() > count ? reader.Shape(count + 1) : undefined];
  }
}

function partsOf(
  kernel: OpenCascadeInstance,
  shape: TopoDS_Shape,
  kind: TopAbs_ShapeEnum,
  outside: TopAbs_ShapeEnum = kernel.TopAbs_ShapeEnum.TopAbs_SHAPE,
): TopoDS_Shape[] {
  const parts: TopoDS_Shape[] = [];
  for (const walk = new kernel.TopExp_Explorer(shape, kind, outside); walk.More(); walk.Next())
    parts.push(walk.Current());
  return parts;
}

function sizesOf(kernel: OpenCascadeInstance, shapes: TopoDS_Shape[], isExact: boolean): number[] {
  const box = new kernel.Bnd_Box();
  for (const shape of shapes) {
    if (isExact) kernel.BRepBndLib.AddOptimal(shape, box, false, false);
    else kernel.BRepBndLib.Add(shape, box, true);
  }
  if (box.IsVoid()) return [0, 0, 0];
  return [box.GetXMax() - box.GetXMin(), box.GetYMax() - box.GetYMin(), box.GetZMax() - box.GetZMin()].sort(
    (a, b) => b - a,
  );
}

/** Keeps a value for each shape, wherever that shape is placed. */
class ByShape<T> {
  private readonly known = new Map<number, { shape: TopoDS_Shape; value: T }[]>();
  private readonly origin: TopLoc_Location;

  constructor(private readonly kernel: OpenCascadeInstance) {
    this.origin = new kernel.TopLoc_Location();
  }

  /** `make` is called for a shape that is new, and is given it unplaced. */
  obtain(placed: TopoDS_Shape, make: (shape: TopoDS_Shape) => T): T {
    const shape = placed.Located(this.origin, false);
    const alike = obtain(this.known, this.kernel.ReplicadShapeHasher.HashCode(shape, 2 ** 30), () => []);
    const found = alike.find((each) => each.shape.IsPartner(shape));
    if (found) return found.value;
    const value = make(shape);
    alike.push({ shape, value });
    return value;
  }
}

/** The solids of a shape, and its shells and faces that are in none. */
function bodiesOf(kernel: OpenCascadeInstance, shape: TopoDS_Shape): Record<'solids' | 'surfaces', TopoDS_Shape[]> {
  const { TopAbs_SOLID, TopAbs_SHELL, TopAbs_FACE } = kernel.TopAbs_ShapeEnum;
  return {
    solids: partsOf(kernel, shape, TopAbs_SOLID),
    surfaces: [
      ...partsOf(kernel, shape, TopAbs_SHELL, TopAbs_SOLID),
      ...partsOf(kernel, shape, TopAbs_FACE, TopAbs_SHELL),
    ],
  };
}

function measureBodies(kernel: OpenCascadeInstance, solids: TopoDS_Shape[], hasSurfaces: boolean): Measure {
  if (solids.length === 0) return hasSurfaces ? 'surface' : 'no shape';
  let volume = 0;
  let area = 0;
  for (const solid of solids) {
    const inside = new kernel.GProp_GProps();
    const outside = new kernel.GProp_GProps();
    kernel.BRepGProp.VolumeProperties(solid, inside, PRECISION, false, false);
    kernel.BRepGProp.SurfaceProperties(solid, outside, PRECISION, false);
    const shells = partsOf(kernel, solid, kernel.TopAbs_ShapeEnum.TopAbs_SHELL);
    if (!shells.every((shell) => kernel.BRep_Tool.IsClosed(shell)) || !(inside.Mass() > 0)) return 'open';
    volume += inside.Mass();
    area += outside.Mass();
  }
  return { count: solids.length, volume, area, sizes: sizesOf(kernel, solids, true), hasSurfaces };
}

/** Components come first, so an assembly's own bodies are those that no definition before it has. */
function measure(kernel: OpenCascadeInstance, shapes: Shapes, assemblies: ReadonlySet<number>): Results['measure'] {
  const measures: Results['measure'] = new Map();
  const owners = new ByShape<number>(kernel);
  for (const [definition, shape] of shapes) {
    const isOwn = (body: TopoDS_Shape) => {
      const owner = owners.obtain(body, () => definition);
      return owner === definition || !assemblies.has(definition);
    };
    const { solids, surfaces } = shape ? bodiesOf(kernel, shape) : { solids: [], surfaces: [] };
    measures.set(definition, measureBodies(kernel, solids.filter(isOwn), surfaces.filter(isOwn).length > 0));
  }
  return measures;
}

function facetsOf(kernel: OpenCascadeInstance, shape: TopoDS_Shape): Omit<Body, 'definition'> {
  const [size = 0] = sizesOf(kernel, [shape], false);
  const data = kernel.ReplicadMeshExtractor.extract(shape, Math.max(size * DEFLECTION, 1e-4), TURN, false);
  const { buffer } = kernel.wasmMemory;
  const facets = {
    points: new Float32Array(buffer, data.getVerticesPtr(), data.getVerticesSize()).slice(),
    normals: new Float32Array(buffer, data.getNormalsPtr(), data.getNormalsSize()).slice(),
    triangles: new Uint32Array(buffer, data.getTrianglesPtr(), data.getTrianglesSize()).slice(),
  };
  data.delete();
  return facets;
}

/** Components come first, so a body belongs to the first definition that has it, and is meshed once. */
function mesh(kernel: OpenCascadeInstance, shapes: Shapes): Scene {
  const scene: Scene = { bodies: [], placements: new Map() };
  const bodies = new ByShape<number>(kernel);
  const place = (definition: number, placed: TopoDS_Shape): Placement => {
    const body = bodies.obtain(placed, (shape) => {
      scene.bodies.push({ definition, ...facetsOf(kernel, shape) });
      return scene.bodies.length - 1;
    });
    const move = placed.Location().Transformation();
    return { body, matrix: [1, 2, 3].flatMap((row) => [1, 2, 3, 4].map((at) => move.Value(row, at))) };
  };
  for (const [definition, shape] of shapes) {
    if (!shape) continue;
    const { solids, surfaces } = bodiesOf(kernel, shape);
    scene.placements.set(
      definition,
      [...solids, ...surfaces].map((body) => place(definition, body)),
    );
  }
  return scene;
}

/** `start` loads the kernel with the options that it is given. */
export async function serveTask(
  start: (options: Record<string, unknown>) => Promise<OpenCascadeInstance>,
  task: KernelTask,
  reply: (reply: Reply) => void,
): Promise<void> {
  try {
    const silence = () => undefined;
    const kernel = await start({ print: silence, printErr: silence });
    const shapes = read(kernel, task, reply);
    reply({ result: task.job === 'mesh' ? mesh(kernel, shapes) : measure(kernel, shapes, new Set(task.assemblies)) });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : 'Open CASCADE' });
  }
}
