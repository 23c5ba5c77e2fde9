// What runs beside Open CASCADE, on the kernel's thread. The thread ends with its task, and that frees the kernel's memory.
import type { OpenCascadeInstance, TopAbs_ShapeEnum, TopoDS_Shape } from 'replicad-opencascadejs';
import { obtain } from '../collections/multimap';
import type { Body, Measure, Placement, Reply, Scene, Task } from './task';

/** With the default, a volume can be 0.6% low. */
const PRECISION = 1e-7;
/** A picture's facets stray from the surface by this part of the body's size, and turn by this many radians. */
const [DEFLECTION, TURN] = [0.002, 0.5];

type Shapes = Iterable<[definition: number, shape: TopoDS_Shape | undefined]>;

function* read(kernel: OpenCascadeInstance, { step, definitions }: Task, reply: (reply: Reply) => void): Shapes {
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

function measure(kernel: OpenCascadeInstance, shape: TopoDS_Shape | undefined): Measure {
  const { TopAbs_SOLID, TopAbs_SHELL, TopAbs_FACE } = kernel.TopAbs_ShapeEnum;
  if (!shape || partsOf(kernel, shape, TopAbs_FACE).length === 0) return 'no shape';
  const solids = partsOf(kernel, shape, TopAbs_SOLID);
  if (solids.length === 0) return 'surface';
  let [volume, area] = [0, 0];
  for (const solid of solids) {
    const [inside, outside] = [new kernel.GProp_GProps(), new kernel.GProp_GProps()];
    kernel.BRepGProp.VolumeProperties(solid, inside, PRECISION, false, false);
    kernel.BRepGProp.SurfaceProperties(solid, outside, PRECISION, false);
    const isClosed = partsOf(kernel, solid, TopAbs_SHELL).every((shell) => kernel.BRep_Tool.IsClosed(shell));
    if (!isClosed || !(inside.Mass() > 0)) return 'open';
    volume += inside.Mass();
    area += outside.Mass();
  }
  return { volume, area, sizes: sizesOf(kernel, solids, true) };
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
  const { TopAbs_SOLID, TopAbs_SHELL, TopAbs_FACE } = kernel.TopAbs_ShapeEnum;
  const scene: Scene = { bodies: [], placements: new Map() };
  const known = new Map<number, { shape: TopoDS_Shape; body: number }[]>();
  const origin = new kernel.TopLoc_Location();
  const place = (definition: number, placed: TopoDS_Shape): Placement => {
    const shape = placed.Located(origin, false);
    const alike = obtain(known, kernel.ReplicadShapeHasher.HashCode(shape, 2 ** 30), () => []);
    let own = alike.find((each) => each.shape.IsPartner(shape));
    if (!own) alike.push((own = { shape, body: scene.bodies.push({ definition, ...facetsOf(kernel, shape) }) - 1 }));
    const move = placed.Location().Transformation();
    return { body: own.body, matrix: [1, 2, 3].flatMap((row) => [1, 2, 3, 4].map((at) => move.Value(row, at))) };
  };
  for (const [definition, shape] of shapes) {
    if (!shape) continue;
    const bodies = [
      ...partsOf(kernel, shape, TopAbs_SOLID),
      ...partsOf(kernel, shape, TopAbs_SHELL, TopAbs_SOLID),
      ...partsOf(kernel, shape, TopAbs_FACE, TopAbs_SHELL),
    ];
    scene.placements.set(
      definition,
      bodies.map((body) => place(definition, body)),
    );
  }
  return scene;
}

/** `start` loads the kernel with the options that it is given. */
export async function serveTask(
  start: (options: Record<string, unknown>) => Promise<OpenCascadeInstance>,
  task: Task,
  reply: (reply: Reply) => void,
): Promise<void> {
  try {
    const silence = () => undefined;
    const kernel = await start({ print: silence, printErr: silence });
    const shapes = read(kernel, task, reply);
    reply({
      result:
        task.job === 'mesh'
          ? mesh(kernel, shapes)
          : new Map(Array.from(shapes, ([definition, shape]) => [definition, measure(kernel, shape)])),
    });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : 'Open CASCADE' });
  }
}
