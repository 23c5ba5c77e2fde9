// The 3D view of a model. It draws on a canvas with three.js, and only when something has changed.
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
  Scene as ThreeScene,
  Sphere,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/examples/jsm/controls/OrbitControls.js';
import { groupBy, type Highlight, type Scene } from '../../src/live';

const COLOURS = { plain: 0xaab4be, highlighted: 0x2f8be6, incomplete: 0xf2b23e };
/** The parts that are not selected fade, so that one inside an assembly can be seen. */
const FADED_OPACITY = 0.22;
/** A pointer that moves this many pixels is turning the model, not clicking it. */
const DRAG_PIXELS = 4;
/** The camera's distance from the model's centre, in radii of its bounding sphere. */
const CAMERA_DISTANCE = 4;

export interface ViewState extends Highlight {
  /** Only the selected product is shown. */
  isAlone: boolean;
  /** The products that lack data are coloured. */
  isTinted: boolean;
}

/** One body, in all the places where it stands. */
type BodyMesh = InstancedMesh<BufferGeometry, MeshLambertMaterial>;

/** A placement is three rows of four, and `fromArray` reads by columns. */
const toMatrix = (rows: number[]) => new Matrix4().fromArray([...rows, 0, 0, 0, 1]).transpose();

export class Picture {
  private readonly renderer: WebGLRenderer;
  private readonly camera = new OrthographicCamera();
  private readonly controls: OrbitControls;
  private readonly threeScene = new ThreeScene();
  private readonly meshGroup = new Group();
  /** The geometry of each body of the scene, under the same index. */
  private readonly geometries: BufferGeometry[];
  private readonly resizeObserver = new ResizeObserver(() => this.draw());
  private readonly pointerListeners = new AbortController();
  /** The instance number of the definition that each mesh belongs to. */
  private readonly definitionByMesh = new Map<BodyMesh, number>();
  /** The definitions that the meshes were built for, joined into a string. */
  private shownKey?: string;
  /** The radius of the sphere that bounds what is shown. */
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
    this.setUpCameraAndLights();
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener('change', () => this.draw());
    this.resizeObserver.observe(canvas);
    this.listenForClicks(onPick);
  }

  private setUpCameraAndLights(): void {
    // The lamp is fixed to the camera, so that the side in view is always lit.
    const lamp = new DirectionalLight(0xffffff, 2.2);
    lamp.position.set(0.5, 0.9, 1);
    this.camera.add(lamp, lamp.target);
    // Z points up, as it does in CAD systems.
    this.camera.up.set(0, 0, 1);
    this.camera.position.set(1, -1, 0.8);
    this.threeScene.add(this.camera, this.meshGroup, new AmbientLight(0xffffff, 0.9));
  }

  private listenForClicks(onPick: (definition: number) => void): void {
    const pressedAt = new Vector2();
    const onPress = ({ offsetX, offsetY }: PointerEvent) => pressedAt.set(offsetX, offsetY);
    const onClick = ({ offsetX, offsetY }: MouseEvent) => {
      const isDrag = pressedAt.distanceTo(new Vector2(offsetX, offsetY)) >= DRAG_PIXELS;
      if (isDrag) return;
      const definition = this.definitionAt(offsetX, offsetY);
      if (definition !== undefined) onPick(definition);
    };
    const { signal } = this.pointerListeners;
    this.canvas.addEventListener('pointerdown', onPress, { signal });
    this.canvas.addEventListener('click', onClick, { signal });
  }

  private definitionAt(x: number, y: number): number | undefined {
    // A ray takes coordinates from -1 to 1, with Y pointing up.
    const point = new Vector2((2 * x) / this.canvas.clientWidth - 1, 1 - (2 * y) / this.canvas.clientHeight);
    const ray = new Raycaster();
    ray.setFromCamera(point, this.camera);
    const [nearest] = ray.intersectObjects<BodyMesh>([...this.definitionByMesh.keys()]);
    return nearest && this.definitionByMesh.get(nearest.object);
  }

  private clearMeshes(): void {
    for (const mesh of this.definitionByMesh.keys()) {
      mesh.material.dispose();
      mesh.dispose();
    }
    this.definitionByMesh.clear();
    this.meshGroup.clear();
  }

  private buildMeshes(definitions: number[]): void {
    this.clearMeshes();
    const placements = definitions.flatMap((definition) => this.scene.placements.get(definition) ?? []);
    for (const [body, bodyPlacements] of groupBy(placements, (placement) => placement.body)) {
      const material = new MeshLambertMaterial({ side: DoubleSide, transparent: true });
      const mesh = new InstancedMesh(this.geometries[body], material, bodyPlacements.length);
      bodyPlacements.forEach(({ matrix }, index) => mesh.setMatrixAt(index, toMatrix(matrix)));
      this.definitionByMesh.set(mesh, this.scene.bodies[body]!.definition);
      this.meshGroup.add(mesh);
    }
  }

  private paint(highlighted: Set<number>, tinted: Set<number>): void {
    const definitions = [...this.definitionByMesh.values()];
    const highlightedCount = definitions.filter((definition) => highlighted.has(definition)).length;
    // A selection that covers all that is shown has nothing to stand out from.
    const hasHighlight = highlightedCount > 0 && highlightedCount < definitions.length;
    for (const [{ material }, definition] of this.definitionByMesh) {
      if (hasHighlight && highlighted.has(definition)) material.color.set(COLOURS.highlighted);
      else if (tinted.has(definition)) material.color.set(COLOURS.incomplete);
      else material.color.set(COLOURS.plain);
      const isFaded = hasHighlight && !highlighted.has(definition);
      material.opacity = isFaded ? FADED_OPACITY : 1;
      material.depthWrite = !isFaded;
    }
  }

  show({ tops, selected, highlighted, incomplete, isAlone, isTinted }: ViewState): void {
    const selectionHasBodies = selected.some((definition) => this.scene.placements.get(definition)?.length);
    const definitions = isAlone && selectionHasBodies ? selected : tops;
    const key = definitions.join();
    if (key !== this.shownKey) {
      this.buildMeshes(definitions);
      this.fit();
      this.shownKey = key;
    }
    this.paint(new Set(highlighted), new Set(isTinted ? incomplete : []));
    this.draw();
  }

  /** Centres what is shown and zooms to its size, without turning it. */
  fit(): void {
    const { camera, controls } = this;
    const { center, radius } = new Box3().setFromObject(this.meshGroup).getBoundingSphere(new Sphere());
    const direction = new Vector3().subVectors(camera.position, controls.target).normalize();
    this.radius = radius > 0 ? radius : 1;
    const distance = this.radius * CAMERA_DISTANCE;
    camera.zoom = 1;
    camera.near = 0;
    camera.far = 2 * distance;
    camera.position.copy(center).addScaledVector(direction, distance);
    controls.target.copy(center);
    controls.update();
    this.draw();
  }

  private draw(): void {
    const { camera } = this;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    // The bounding sphere just fills the canvas's shorter side.
    const scale = this.radius / Math.min(width, height);
    camera.left = -width * scale;
    camera.right = width * scale;
    camera.top = height * scale;
    camera.bottom = -height * scale;
    camera.updateProjectionMatrix();
    // The stylesheet sizes the canvas, so three.js must not.
    const updateStyle = false;
    this.renderer.setSize(width, height, updateStyle);
    this.renderer.render(this.threeScene, camera);
  }

  dispose(): void {
    this.pointerListeners.abort();
    this.resizeObserver.disconnect();
    this.controls.dispose();
    this.clearMeshes();
    for (const geometry of this.geometries) geometry.dispose();
    this.renderer.dispose();
  }
}
