// What one instance refers to. From this, step 3 of an edit (see apply.ts) decides whether the instance can stay when
// another is removed.
import { isProductData } from '../mapping/entities';
import { forEachRef, Ref, type Instance } from '../part21/values';

/** Management data, such as `APPLIED_DATE_ASSIGNMENT` or `CC_DESIGN_APPROVAL`, means nothing without its subject. */
const MANAGEMENT_DATA =
  /_ASSIGNMENT$|_PROPERTY_REPRESENTATION$|^CC_DESIGN_|^APPROVAL_|^PROPERTY_DEFINITION_RELATIONSHIP$/;

const REMARKS = new Set([
  'NAME_ATTRIBUTE',
  'ID_ATTRIBUTE',
  'DESCRIPTION_ATTRIBUTE',
  'APPROVAL_DATE_TIME',
  'APPROVAL_PERSON_ORGANIZATION',
]);

export class Dependencies {
  /** The targets of the attributes that hold a single reference. The instance needs every one. */
  readonly required = new Set<number>();
  /** The targets of each attribute that holds a list. The instance needs at least one member of each list. */
  readonly lists: Set<number>[] = [];
  /** An instance that is neither product data nor management data is assumed to be geometry. */
  readonly isGeometry: boolean;
  /** A remark only annotates the instance that it refers to, so its reference does not count as a use. */
  readonly isRemark: boolean;

  constructor({ parts }: Instance) {
    for (const value of parts.flatMap(({ values }) => values)) {
      if (value instanceof Ref) {
        this.required.add(value.id);
        continue;
      }
      const members = new Set<number>();
      forEachRef(value, (id) => members.add(id));
      if (members.size > 0) this.lists.push(members);
    }
    this.isGeometry = !parts.every(({ entity }) => isProductData(entity) || MANAGEMENT_DATA.test(entity));
    this.isRemark = REMARKS.has(parts[0]!.entity);
  }

  get targets(): number[] {
    return [this.required, ...this.lists].flatMap((ids) => [...ids]);
  }

  refersTo(id: number): boolean {
    return this.required.has(id) || this.lists.some((list) => list.has(id));
  }

  cannotLose(id: number): boolean {
    return this.required.has(id) || this.lists.some((list) => list.size === 1 && list.has(id));
  }
}
