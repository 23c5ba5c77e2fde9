// Draws a scene on a canvas, and only when something has changed.
import {
  AmbientLight,
  Box3,
  BufferAttribute,
  BufferGeometry,
  DirectionalLight,
  DoubleSide,
  Group,
  InstancedMesh,
  Matrix4,
  MeshLambertMaterial,
  OrthographicCamera,
  Raycaster,
  Scene as Stage,
  Sphere,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/examples/jsm/controls/OrbitControls.js';
import { groupBy, type Highlight, type Scene } from '../../src/live';

const COLOURS = { plain: 0xaab4be, lit: 0x2f8be6, lacking: 0xf2b23e };
/** The other parts fade, so that one inside an assembly is seen. */
const FADED = 0.22;
/** A pointer that moves further than this, in pixels, is turning the model. */
const CLICK = 4;

export interface ViewState extends Highlight {
  isAlone: boolean;
  isTinted: boolean;
}

type PartMesh = InstancedMesh<BufferGeometry, MeshLambertMaterial>;

export class Picture {
  private readonly renderer: WebGLRenderer;
  private readonly camera = new OrthographicCamera();
  private readonly controls: OrbitControls;
  private readonly stage = new Stage();
  private readonly group = new Group();
  private readonly geometries: BufferGeometry[];
  private readonly observer = new ResizeObserver(() => this.draw());
  private readonly listening = new AbortController();
  private owners = new Map<PartMesh, number>();
  private shown?: string;
  private radius = 1;

  /** Throws where there is no WebGL. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly scene: Scene,
    onPick: (definition: number) => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.setPixelRatio(devicePixelRatio);
    this.geometries = scene.bodies.map(({ points, normals, triangles }) =>
      new BufferGeometry()
        .setAttribute('position', new BufferAttribute(points, 3))
        .setAttribute('normal', new BufferAttribute(normals, 3))
        .setIndex(new BufferAttribute(triangles, 1)),
    );
    const lamp = new DirectionalLight(0xffffff, 2.2);
    lamp.position.set(0.5, 0.9, 1);
    this.camera.add(lamp, lamp.target).up.set(0, 0, 1);
    this.camera.position.set(1, -1, 0.8);
    this.stage.add(this.camera, this.group, new AmbientLight(0xffffff, 0.9));
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener('change', () => this.draw());
    this.observer.observe(canvas);
    const [down, { signal }] = [new Vector2(), this.listening];
    canvas.addEventListener('pointerdown', ({ offsetX, offsetY }) => down.set(offsetX, offsetY), { signal });
    const click = ({ offsetX, offsetY }: MouseEvent) => {
      const owner = down.distanceTo(new Vector2(offsetX, offsetY)) < CLICK ? this.ownerAt(offsetX, offsetY) : undefined;
      if (owner !== undefined) onPick(owner);
    };
    canvas.addEventListener('click', click, { signal });
  }

  private ownerAt(x: number, y: number): number | undefined {
    const ray = new Raycaster();
    ray.setFromCamera(
      new Vector2((2 * x) / this.canvas.clientWidth - 1, 1 - (2 * y) / this.canvas.clientHeight),
      this.camera,
    );
    return this.owners.get(ray.intersectObjects<PartMesh>([...this.owners.keys()])[0]?.object as PartMesh);
  }

  private clear(): void {
    for (const part of this.owners.keys()) {
      part.material.dispose();
      part.dispose();
    }
    this.owners = new Map();
    this.group.clear();
  }

  private arrange(definitions: number[]): void {
    this.clear();
    const placements = definitions.flatMap((definition) => this.scene.placements.get(definition) ?? []);
    for (const [body, all] of groupBy(placements, (each) => each.body)) {
      const part = new InstancedMesh(
        this.geometries[body],
        new MeshLambertMaterial({ side: DoubleSide, transparent: true }),
        all.length,
      );
      all.forEach(({ matrix }, at) =>
        part.setMatrixAt(at, new Matrix4().fromArray([...matrix, 0, 0, 0, 1]).transpose()),
      );
      this.owners.set(part, this.scene.bodies[body]!.definition);
      this.group.add(part);
    }
    this.fit();
  }

  show({ tops, selected, lit, lacking, isAlone, isTinted }: ViewState): void {
    const definitions = isAlone && selected.some((each) => this.scene.placements.get(each)?.length) ? selected : tops;
    if (this.shown !== String(definitions)) this.arrange(definitions);
    this.shown = String(definitions);
    const [isLit, isLacking] = [new Set(lit), new Set(isTinted ? lacking : [])];
    const owners = [...this.owners.values()];
    const standsOut = owners.some((owner) => isLit.has(owner)) && !owners.every((owner) => isLit.has(owner));
    for (const [{ material }, owner] of this.owners) {
      const isFaded = standsOut && !isLit.has(owner);
      material.color.set(standsOut && !isFaded ? COLOURS.lit : isLacking.has(owner) ? COLOURS.lacking : COLOURS.plain);
      Object.assign(material, { opacity: isFaded ? FADED : 1, depthWrite: !isFaded });
    }
    this.draw();
  }

  fit(): void {
    const { center, radius } = new Box3().setFromObject(this.group).getBoundingSphere(new Sphere());
    const direction = new Vector3().subVectors(this.camera.position, this.controls.target).normalize();
    this.radius = radius > 0 ? radius : 1;
    Object.assign(this.camera, { zoom: 1, near: 0, far: this.radius * 8 });
    this.camera.position.copy(center).addScaledVector(direction, this.radius * 4);
    this.controls.target.copy(center);
    this.controls.update();
    this.draw();
  }

  private draw(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width * height === 0) return;
    const scale = this.radius / Math.min(width, height);
    Object.assign(this.camera, {
      left: -width * scale,
      right: width * scale,
      top: height * scale,
      bottom: -height * scale,
    });
    this.camera.updateProjectionMatrix();
    this.renderer.setSize(width, height, false);
    this.renderer.render(this.stage, this.camera);
  }

  dispose(): void {
    this.listening.abort();
    this.observer.disconnect();
    this.controls.dispose();
    this.clear();
    for (const geometry of this.geometries) geometry.dispose();
    this.renderer.dispose();
  }
}
