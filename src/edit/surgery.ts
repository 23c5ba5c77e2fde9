// Changes to a draft that know attributes by name, and what may go when something is removed.
import { ENTITIES, layoutOf, slotOf, toInstance, type EntityRecord } from '../mapping/entities';
import { Ref, Typed, type Instance, type Value } from '../part21/values';
import type { Draft } from './draft';

/** Management data that means nothing once its subject is gone. Anything else that is unknown is taken for geometry. */
const DEPENDENT =
  /_ASSIGNMENT$|^CC_DESIGN_|^APPROVAL_|^PROPERTY_DEFINITION_RELATIONSHIP$|^PRODUCT_DEFINITION_CONTEXT_ASSOCIATION$/;
/** These only say more about what they point at, and so do not keep it in use. */
const SATELLITE = /^(NAME|ID|DESCRIPTION)_ATTRIBUTE$|^APPROVAL_(DATE_TIME|PERSON_ORGANIZATION)$/;

const isRefTo = (value: Value, id: number) => value instanceof Ref && value.id === id;

/** The instance with a reference taken out of its lists. Nothing if it cannot do without that reference. */
function without(instance: Instance, id: number): Instance | undefined {
  let isNeeded = false;
  const strip = (value: Value): Value => {
    if (value instanceof Typed) return new Typed(value.type, strip(value.value));
    const rest = Array.isArray(value) ? value.filter((item) => !isRefTo(item, id)) : undefined;
    isNeeded ||= isRefTo(value, id) || (rest?.length === 0 && (value as Value[]).length > 0);
    return rest ?? value;
  };
  const parts = instance.parts.map(({ entity, values }) => ({ entity, values: values.map(strip) }));
  return isNeeded ? undefined : { ...instance, parts };
}

export class Surgeon {
  /** Instances that rows of the edited workbook stand for. */
  readonly kept = new Set<number>();

  constructor(readonly draft: Draft) {}

  /** Sets attributes. `entity` replaces the instance's own only if that lacks one of them, or if `recast` says so. */
  patch(id: number, attributes: Record<string, Value>, entity?: EntityRecord['entity'], recast = false): void {
    const old = this.draft.get(id);
    if (!old) return;
    const instance = { ...old, parts: old.parts.map((part) => ({ ...part, values: [...part.values] })) };
    const slots = Object.entries(attributes).map(([name, value]) => [slotOf(instance, name), value] as const);
    if (entity !== undefined && (recast || slots.some(([slot]) => !slot))) {
      const names = [entity].flat().flatMap((leaf) => ENTITIES.get(leaf)?.attributes ?? []);
      const present = names.map((name) => [name, this.attribute(id, name)] as const);
      return this.draft.put(toInstance(id, { ...Object.fromEntries(present), ...attributes, entity }));
    }
    for (const [slot, value] of slots) if (slot) slot[0][slot[1]] = value;
    this.draft.put(instance);
  }

  attribute(id: number, name: string): Value | undefined {
    const instance = this.draft.get(id);
    const slot = instance && slotOf(instance, name);
    return slot?.[0][slot[1]];
  }

  /** What would have to go with an instance, or the instance that cannot and so prevents it. */
  private fallout(id: number): { doomed: Set<number>; blocker?: number } {
    const { draft } = this;
    const doomed = new Set([id]);
    for (const each of doomed) {
      for (const referrer of draft.referrers(each)) {
        const instance = draft.get(referrer);
        if (!instance || without(instance, each)) continue;
        if (!instance.parts.every(({ entity }) => layoutOf(entity) ?? DEPENDENT.test(entity)))
          return { doomed, blocker: referrer };
        doomed.add(referrer);
      }
    }
    return { doomed };
  }

  hasGeometry(id: number): boolean {
    return this.fallout(id).blocker !== undefined;
  }

  /** Removes an instance with all that cannot stand without it. Returns what prevents that, if anything does. */
  remove(id: number): 'geometry' | 'row' | undefined {
    const { doomed, blocker } = this.fallout(id);
    if (blocker !== undefined) return 'geometry';
    if ([...doomed].some((each) => this.kept.has(each))) return 'row';
    for (const each of doomed) this.draft.delete(each);
    for (const each of doomed) for (const referrer of this.draft.referrers(each)) this.detach(referrer, each);
    return undefined;
  }

  /** Stops an instance from speaking of a target. It stays for the others that it lists, if there are any. */
  detach(id: number, target: number): ReturnType<Surgeon['remove']> {
    const instance = this.draft.get(id);
    const rest = instance && without(instance, target);
    if (!rest) return instance && this.remove(id);
    this.draft.put(rest);
    return undefined;
  }

  /** Whether no instance but this one refers to another, satellites aside. */
  isOnlyUser(user: number | undefined, id: number): boolean {
    return this.draft
      .referrers(id)
      .every((each) => each === user || SATELLITE.test(this.draft.entitiesOf(each).join()));
  }

  /** Removes what the changes left unused. */
  sweep(): void {
    const { draft } = this;
    for (const id of draft.released) {
      if (this.kept.has(id) || !draft.get(id) || !this.isOnlyUser(undefined, id)) continue;
      for (const each of [...draft.referrers(id), id]) draft.delete(each);
    }
  }
}
