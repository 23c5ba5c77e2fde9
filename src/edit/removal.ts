import { addTo, obtain } from '../collections/multimap';
import { Ref, Typed, type Parameter } from '../part21/values';
import type { Draft } from './draft';
import { Needs, type References } from './references';

/** What prevents a removal: geometry or another file rests on the instance, or a row that stays does. */
export type Obstacle = 'geometry' | 'row';

/** Takes instances out of a draft whose other changes are made. Each reference is followed once, so it is linear. */
export class Removal {
  private readonly needsById = new Map<number, Needs | undefined>();
  private readonly newReferrers = new Map<number, number[]>();
  private readonly users = new Map<number, number[]>();
  private readonly gone = new Set<number>();
  /** Instances whose lists have lost members. */
  private readonly shortened = new Set<number>();
  /** Instances that a change may have left unused. */
  private readonly released: number[] = [];
  /** What rests on an instance that could not go. Their removal fails for the same cause. */
  private readonly stuck = new Set<number>();

  /** Rows of the edited workbook stand for the `kept` instances. */
  constructor(
    private readonly draft: Draft,
    private readonly references: References,
    private readonly kept: ReadonlySet<number>,
  ) {
    const { file } = draft;
    for (const id of draft.changes.keys()) {
      const needs = this.needs(id);
      for (const target of needs?.all ?? []) addTo(this.newReferrers, target, id);
      const old = draft.isNew(id) ? undefined : file.parse(file.positionOf(id));
      for (const target of old ? new Needs(old).all : []) if (!needs?.has(target)) this.released.push(target);
    }
  }

  private needs(id: number): Needs | undefined {
    if (this.gone.has(id)) return undefined;
    return obtain(this.needsById, id, () => {
      const instance = this.draft.get(id);
      return instance && new Needs(instance);
    });
  }

  private referrers(id: number): number[] {
    return [...this.references.referrers(id), ...(this.newReferrers.get(id) ?? [])].filter((each) =>
      this.needs(each)?.has(id),
    );
  }

  private delete(id: number): void {
    for (const target of this.needs(id)?.all ?? []) this.released.push(target);
    this.gone.add(id);
  }

  private unlist(id: number, member: number): void {
    for (const list of this.needs(id)?.lists ?? []) list.delete(member);
    this.shortened.add(id);
    this.released.push(member);
  }

  /** Removes an instance with all that cannot stand without it. */
  remove(id: number): Obstacle | undefined {
    if (this.stuck.has(id) || !this.needs(id)) return undefined;
    const doomed = new Set([id]);
    let obstacle: Obstacle | undefined;
    for (const each of doomed) {
      if (this.draft.file.linked.has(each)) obstacle = 'geometry';
      for (const referrer of this.referrers(each)) {
        const needs = this.needs(referrer)!;
        if (!needs.cannotLose(each)) this.unlist(referrer, each);
        else if (needs.isGeometry) obstacle = 'geometry';
        else {
          doomed.add(referrer);
          if (needs.single.has(each) && (this.kept.has(referrer) || this.draft.isNew(referrer))) obstacle ??= 'row';
        }
      }
    }
    for (const each of doomed) {
      if (obstacle) this.stuck.add(each);
      else this.delete(each);
    }
    return obstacle;
  }

  /** Stops an instance from speaking of a target. It stays for the others that it lists, if there are any. */
  detach(id: number, target: number): Obstacle | undefined {
    const needs = this.needs(id);
    if (needs?.cannotLose(target)) return this.remove(id);
    if (needs?.has(target)) this.unlist(id, target);
    return undefined;
  }

  isRepresented(property: number): boolean {
    return this.referrers(property).some((id) => this.draft.entityOf(id).endsWith('_REPRESENTATION'));
  }

  /** A context has thousands of users, and is asked about after each, so those that are gone are forgotten. */
  private isUsed(id: number): boolean {
    const users = obtain(this.users, id, () => this.referrers(id).filter((each) => !this.needs(each)?.isRemark));
    while (users.length > 0 && this.gone.has(users.at(-1)!)) users.pop();
    return users.length > 0 || this.draft.file.linked.has(id);
  }

  /** Removes what was left unused, and writes the result into the draft. */
  finish(): void {
    const { draft } = this;
    for (const id of this.released) {
      if (this.kept.has(id) || !this.references.isIndexed(id) || !this.needs(id) || this.isUsed(id)) continue;
      for (const each of [...this.referrers(id), id]) this.delete(each);
    }
    for (const id of this.shortened) {
      const [needs, instance] = [this.needs(id), draft.get(id)];
      if (!needs || !instance) continue;
      const strip = (value: Parameter): Parameter => {
        if (value instanceof Typed) return new Typed(value.type, strip(value.value));
        return Array.isArray(value) ? value.filter((item) => !(item instanceof Ref) || needs.has(item.id)) : value;
      };
      draft.put({
        ...instance,
        parts: instance.parts.map(({ entity, values }) => ({ entity, values: values.map(strip) })),
      });
    }
    for (const id of this.gone) draft.changes.set(id, undefined);
  }
}
