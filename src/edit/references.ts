// A reverse index of the base's references. Steps 2 and 3 of an edit (see apply.ts) ask it whether an instance is
// shared, and what depends on it.
import { addTo, getOrCreate } from '../collections/multimap';
import { APOSTROPHE, HASH, isDigit, skipBlanks, SLASH, stringEnd } from '../part21/lexical';
import type { StepFile } from '../part21/step-file';
import { Dependencies } from './dependencies';

/** The bulk of a CAD file. These entities are not indexed: they refer to no product data and are never edited. */
const PLAIN_GEOMETRY_PATTERNS = [
  'CARTESIAN_POINT|DIRECTION|VECTOR|AXIS\\d_PLACEMENT.*',
  'LINE|CIRCLE|ELLIPSE|(SURFACE_|SEAM_|P)CURVE|DEFINITIONAL_REPRESENTATION',
  'PLANE|(CYLINDRICAL|CONICAL|TOROIDAL|SPHERICAL)_SURFACE',
  // A B-spline may be a complex instance, which the index names by its first part: `(BOUNDED_CURVE`.
  '\\(?(BOUNDED|B_SPLINE)_.*',
  'VERTEX_POINT|EDGE_CURVE|EDGE_LOOP|ORIENTED_EDGE|(ADVANCED_)?FACE(_OUTER)?(_BOUND)?',
];
const PLAIN_GEOMETRY = new RegExp(`^(${PLAIN_GEOMETRY_PATTERNS.join('|')})$`);

/** An instance with more referrers than this is taken to be shared, which saves parsing them. */
const MAX_REFERRERS_OF_UNSHARED = 9;

const DIGIT_ZERO = 48;

/** Which instances refer to which in the unedited file. Nothing is indexed until an edit asks. */
export class References {
  private referrersById?: Map<number, number[]>;
  private readonly dependenciesById = new Map<number, Dependencies | undefined>();
  private readonly hasGeometryById = new Map<number, boolean>();
  /** By entity code. */
  private readonly isPlainGeometry: boolean[];

  constructor(private readonly file: StepFile) {
    this.isPlainGeometry = file.index.entityNames.map((name) => PLAIN_GEOMETRY.test(name));
  }

  /** Whether the instance is in the file and is not plain geometry, so that `referrersOf` knows its referrers. */
  isIndexed(id: number): boolean {
    const { index } = this.file;
    const ordinal = index.ordinalOf(id);
    return ordinal >= 0 && !this.isPlainGeometry[index.entityCodeOf(ordinal)];
  }

  referrersOf(id: number): readonly number[] {
    this.referrersById ??= this.scanReferrers();
    return this.referrersById.get(id) ?? [];
  }

  /** Whether exactly one instance refers to `id`, not counting remarks such as a NAME_ATTRIBUTE. */
  hasOneUser(id: number): boolean {
    const referrers = this.referrersOf(id);
    if (referrers.length > MAX_REFERRERS_OF_UNSHARED) return false;
    const users = referrers.filter((referrer) => !this.dependenciesOf(referrer)?.isRemark);
    return users.length === 1;
  }

  /** Whether geometry depends on an instance, directly or through others. */
  hasGeometry(id: number): boolean {
    return getOrCreate(this.hasGeometryById, id, () => this.searchForGeometry(id));
  }

  private searchForGeometry(id: number): boolean {
    // The loop also visits the dependents that it adds.
    const dependents = new Set([id]);
    for (const target of dependents) {
      for (const referrer of this.referrersOf(target)) {
        const dependencies = this.dependenciesOf(referrer);
        if (!dependencies?.cannotLose(target)) continue;
        if (dependencies.isGeometry) return true;
        dependents.add(referrer);
      }
    }
    return false;
  }

  private dependenciesOf(id: number): Dependencies | undefined {
    return getOrCreate(this.dependenciesById, id, () => {
      const instance = this.file.parse(this.file.positionOf(id));
      return instance && new Dependencies(instance);
    });
  }

  /** Finds every `#123` outside strings and comments, in one pass over the bytes that parses nothing. */
  private scanReferrers(): Map<number, number[]> {
    const { bytes, index } = this.file;
    const referrersById = new Map<number, number[]>();
    for (let ordinal = 0; ordinal < index.count; ordinal++) {
      if (this.isPlainGeometry[index.entityCodeOf(ordinal)]) continue;
      const end = index.endOf(ordinal);
      for (let offset = index.bodyStartOf(ordinal); offset < end; offset++) {
        if (bytes[offset] === APOSTROPHE) {
          offset = stringEnd(bytes, offset);
        } else if (bytes[offset] === SLASH) {
          // If the slash opens no comment, nothing is skipped, and the scan must not step back.
          offset = Math.max(offset, skipBlanks(bytes, offset) - 1);
        } else if (bytes[offset] === HASH) {
          let target = 0;
          while (isDigit(bytes[offset + 1]!)) {
            offset++;
            target = target * 10 + bytes[offset]! - DIGIT_ZERO;
          }
          if (this.isIndexed(target)) addTo(referrersById, target, index.idOf(ordinal));
        }
      }
    }
    return referrersById;
  }
}
