import { addTo, obtain } from '../collections/multimap';
import { isProductData } from '../mapping/entities';
import { APOSTROPHE, HASH, isDigit, skipBlanks, SLASH, stringEnd } from '../part21/lexical';
import type { StepFile } from '../part21/step-file';
import { forEachRef, Ref, type Instance } from '../part21/values';

/** The bulk of a CAD file. These refer to no product data, and no edit touches them, so they are never looked into. */
const PLAIN_GEOMETRY =
  /^(CARTESIAN_POINT|DIRECTION|VECTOR|AXIS\d_PLACEMENT.*|LINE|CIRCLE|ELLIPSE|PLANE|(CYLINDRICAL|CONICAL|TOROIDAL|SPHERICAL)_SURFACE|\(?B(OUNDED|_SPLINE)_.*|VERTEX_POINT|EDGE_(CURVE|LOOP)|ORIENTED_EDGE|(ADVANCED_)?FACE(_OUTER)?(_BOUND)?|(SURFACE_|SEAM_|P)CURVE|DEFINITIONAL_REPRESENTATION)$/;

/** Management data that means nothing once its subject is gone. Anything else that is unknown is taken for geometry. */
const MANAGEMENT = /_ASSIGNMENT$|_PROPERTY_REPRESENTATION$|^CC_DESIGN_|^APPROVAL_|^PROPERTY_DEFINITION_RELATIONSHIP$/;

/** These only say more about what they point at, and so do not keep it in use. */
const REMARK = /^(NAME|ID|DESCRIPTION)_ATTRIBUTE$|^APPROVAL_(DATE_TIME|PERSON_ORGANIZATION)$/;

/** What an instance refers to, and how much it needs each. */
export class Needs {
  readonly single = new Set<number>();
  /** It needs one member of each. */
  readonly lists: Set<number>[] = [];
  readonly isGeometry: boolean;
  readonly isRemark: boolean;

  constructor({ parts }: Instance) {
    for (const value of parts.flatMap(({ values }) => values)) {
      const ids = value instanceof Ref ? this.single : new Set<number>();
      forEachRef(value, (id) => ids.add(id));
      if (ids !== this.single && ids.size > 0) this.lists.push(ids);
    }
    this.isGeometry = !parts.every(({ entity }) => isProductData(entity) || MANAGEMENT.test(entity));
    this.isRemark = REMARK.test(parts[0]!.entity);
  }

  get all(): number[] {
    return [this.single, ...this.lists].flatMap((ids) => [...ids]);
  }

  has(id: number): boolean {
    return this.single.has(id) || this.lists.some((list) => list.has(id));
  }

  cannotLose(id: number): boolean {
    return this.single.has(id) || this.lists.some((list) => list.size === 1 && list.has(id));
  }
}

/** Who refers to what in a file as it was. Nothing is indexed until an edit asks. */
export class References {
  private referrersById?: Map<number, number[]>;
  private readonly needsById = new Map<number, Needs | undefined>();
  private readonly placed = new Map<number, boolean>();
  private readonly isSkipped: boolean[];

  constructor(private readonly file: StepFile) {
    this.isSkipped = file.index.entityNames.map((name) => PLAIN_GEOMETRY.test(name));
  }

  /** Whether the file has this instance, and all who refer to it are known. */
  isIndexed(id: number): boolean {
    const { index } = this.file;
    const ordinal = index.ordinalOf(id);
    return ordinal >= 0 && !this.isSkipped[index.entityCodeOf(ordinal)];
  }

  /** One scan, which parses nothing. */
  private scan(): Map<number, number[]> {
    const { bytes, index } = this.file;
    const found = new Map<number, number[]>();
    for (let ordinal = 0; ordinal < index.count; ordinal++) {
      if (this.isSkipped[index.entityCodeOf(ordinal)]) continue;
      for (let at = index.body(ordinal), end = index.end(ordinal); at < end; at++) {
        if (bytes[at] === APOSTROPHE) at = stringEnd(bytes, at);
        else if (bytes[at] === SLASH) at = Math.max(at, skipBlanks(bytes, at) - 1);
        else if (bytes[at] === HASH) {
          let id = 0;
          while (isDigit(bytes[at + 1]!)) id = id * 10 + bytes[++at]! - 48;
          if (this.isIndexed(id)) addTo(found, id, index.id(ordinal));
        }
      }
    }
    return found;
  }

  referrers(id: number): readonly number[] {
    return (this.referrersById ??= this.scan()).get(id) ?? [];
  }

  private needs(id: number): Needs | undefined {
    return obtain(this.needsById, id, () => {
      const instance = this.file.parse(this.file.positionOf(id));
      return instance && new Needs(instance);
    });
  }

  /** Whether only one instance makes use of this one. */
  hasOneUser(id: number): boolean {
    const all = this.referrers(id);
    return all.length < 10 && all.filter((each) => !this.needs(each)?.isRemark).length === 1;
  }

  /** Whether geometry rests on an instance, at any remove. */
  hasGeometry(id: number): boolean {
    return obtain(this.placed, id, () => {
      const resting = new Set([id]);
      for (const each of resting) {
        for (const referrer of this.referrers(each)) {
          const needs = this.needs(referrer);
          if (!needs?.cannotLose(each)) continue;
          if (needs.isGeometry) return true;
          resting.add(referrer);
        }
      }
      return false;
    });
  }
}
