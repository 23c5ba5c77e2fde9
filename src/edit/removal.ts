// Step 3 of an edit (see apply.ts). An instance is removed with all that cannot do without it, and is taken off the
// lists that name it. Whatever that leaves unused is removed too.
import { addTo, getOrCreate } from '../collections/multimap';
import { Ref, TypedParameter, type Parameter } from '../part21/values';
import { quote, type Finding } from '../problems/finding';
import type { Book, Row } from '../sheets/book';
import { Dependencies } from './dependencies';
import type { Draft } from './draft';
import { cannotApply, needsGeometry, placeOfRow, rowLabel } from './problems';
import type { References } from './references';

/** What blocks a removal: geometry or another file depends on the instance, or a row that stays does. */
export type Obstacle = 'geometry' | 'row';

/** Takes instances out of a draft whose other changes are made. Each reference is followed once, so it is linear. */
export class Removal {
  /** These follow the removals as they are made. The draft is changed only by `finish`. */
  private readonly dependenciesById = new Map<number, Dependencies | undefined>();
  /** The referrers among the added and edited instances, of which the base's index knows nothing. */
  private readonly changedReferrersById = new Map<number, number[]>();
  private readonly usersById = new Map<number, number[]>();
  private readonly removed = new Set<number>();
  /** The instances whose lists have lost members. */
  private readonly shortened = new Set<number>();
  /** The instances that have lost a referrer. */
  private readonly possiblyUnused: number[] = [];
  /** The instances of a blocked removal. Removing any of them would fail for the same cause, so it is not tried. */
  private readonly blocked = new Set<number>();

  /** `keptInstances` are those that rows of the edited workbook stand for. */
  constructor(
    private readonly draft: Draft,
    private readonly references: References,
    private readonly keptInstances: ReadonlySet<number>,
  ) {
    for (const id of draft.changes.keys()) this.noteChangedReferences(id);
  }

  /** Notes what an added or edited instance refers to, and what it has stopped referring to. */
  private noteChangedReferences(id: number): void {
    const dependencies = this.dependenciesOf(id);
    for (const target of dependencies?.targets ?? []) addTo(this.changedReferrersById, target, id);
    if (this.draft.isNew(id)) return;
    const { file } = this.draft;
    const original = file.parse(file.positionOf(id));
    if (!original) return;
    for (const target of new Dependencies(original).targets) {
      if (!dependencies?.refersTo(target)) this.possiblyUnused.push(target);
    }
  }

  /** Removes an instance with all that cannot do without it, or returns what blocks that. */
  remove(id: number): Obstacle | undefined {
    if (this.blocked.has(id) || !this.exists(id)) return undefined;
    let obstacle: Obstacle | undefined;
    // The loop also visits the dependents that it adds.
    const toRemove = new Set([id]);
    for (const target of toRemove) {
      if (this.isLinkedToOtherFile(target)) obstacle = 'geometry';
      for (const referrer of this.referrersOf(target)) {
        const dependencies = this.dependenciesOf(referrer)!;
        if (!dependencies.cannotLose(target)) {
          this.takeOffLists(referrer, target);
        } else if (dependencies.isGeometry) {
          obstacle = 'geometry';
        } else {
          toRemove.add(referrer);
          if (dependencies.required.has(target) && this.standsForRow(referrer)) obstacle ??= 'row';
        }
      }
    }
    for (const target of toRemove) {
      if (obstacle) this.blocked.add(target);
      else this.markRemoved(target);
    }
    return obstacle;
  }

  /** Stops an instance from referring to a target. It stays if it lists others, and is removed if it does not. */
  detach(id: number, target: number): Obstacle | undefined {
    const dependencies = this.dependenciesOf(id);
    if (!dependencies) return undefined;
    if (dependencies.cannotLose(target)) return this.remove(id);
    if (dependencies.refersTo(target)) this.takeOffLists(id, target);
    return undefined;
  }

  hasRepresentation(property: number): boolean {
    return this.referrersOf(property).some((id) => this.draft.entityOf(id).endsWith('_REPRESENTATION'));
  }

  /** Removes what was left unused, and writes the result into the draft. */
  finish(): void {
    this.removeUnused();
    for (const id of this.shortened) this.writeShortenedLists(id);
    for (const id of this.removed) this.draft.delete(id);
  }

  private removeUnused(): void {
    // Each removal adds its own targets to the list, and the loop goes on to them.
    for (const id of this.possiblyUnused) {
      const isRemovable = !this.keptInstances.has(id) && this.references.isIndexed(id) && this.exists(id);
      if (!isRemovable || this.isUsed(id)) continue;
      // Only remarks still refer to an unused instance.
      for (const remark of this.referrersOf(id)) this.markRemoved(remark);
      this.markRemoved(id);
    }
  }

  private writeShortenedLists(id: number): void {
    const dependencies = this.dependenciesOf(id);
    const instance = this.draft.get(id);
    if (!dependencies || !instance) return;
    const parts = instance.parts.map(({ entity, values }) => ({
      entity,
      values: values.map((value) => withoutLostMembers(value, dependencies)),
    }));
    this.draft.put({ ...instance, parts });
  }

  private markRemoved(id: number): void {
    for (const target of this.dependenciesOf(id)?.targets ?? []) this.possiblyUnused.push(target);
    this.removed.add(id);
  }

  private takeOffLists(id: number, member: number): void {
    for (const list of this.dependenciesOf(id)?.lists ?? []) list.delete(member);
    this.shortened.add(id);
    this.possiblyUnused.push(member);
  }

  private isUsed(id: number): boolean {
    const users = getOrCreate(this.usersById, id, () =>
      this.referrersOf(id).filter((referrer) => !this.dependenciesOf(referrer)?.isRemark),
    );
    // A context has thousands of users and is asked about after each removal, so removed users are dropped for good.
    while (users.length > 0 && this.removed.has(users.at(-1)!)) users.pop();
    return users.length > 0 || this.isLinkedToOtherFile(id);
  }

  private isLinkedToOtherFile(id: number): boolean {
    return this.draft.file.linkedIds.has(id);
  }

  private standsForRow(id: number): boolean {
    return this.keptInstances.has(id) || this.draft.isNew(id);
  }

  private exists(id: number): boolean {
    return this.dependenciesOf(id) !== undefined;
  }

  /** The instances that still refer to this one. */
  private referrersOf(id: number): number[] {
    const candidates = [...this.references.referrersOf(id), ...(this.changedReferrersById.get(id) ?? [])];
    return candidates.filter((candidate) => this.dependenciesOf(candidate)?.refersTo(id));
  }

  private dependenciesOf(id: number): Dependencies | undefined {
    if (this.removed.has(id)) return undefined;
    return getOrCreate(this.dependenciesById, id, () => {
      const instance = this.draft.get(id);
      return instance && new Dependencies(instance);
    });
  }
}

function withoutLostMembers(value: Parameter, dependencies: Dependencies): Parameter {
  if (value instanceof TypedParameter) {
    return new TypedParameter(value.type, withoutLostMembers(value.value, dependencies));
  }
  if (!Array.isArray(value)) return value;
  const isLost = (item: Parameter) => item instanceof Ref && !dependencies.refersTo(item.id);
  return value.filter((item) => !isLost(item));
}

/** The error for a row whose edit needs a removal that is blocked. */
export function blockedRemoval(obstacle: Obstacle, row: Row, editedBook: Book): Finding {
  const place = placeOfRow(editedBook, row);
  const name = rowLabel(row);
  if (obstacle === 'geometry') {
    const isBaseRow = row.instances !== undefined;
    return needsGeometry(place, { edit: isBaseRow ? 'removed' : 'changed', name });
  }
  return cannotApply(place, {
    ru: `Правка строки ${quote(name)} убрала бы из модели то, на что опирается другая строка. Внесите эти правки по очереди: сохраните модель, откройте её и продолжите.`,
    en: `The edit of ${quote(name)} would take from the model what another row rests on. Make these edits in turn: save the model, import it and go on.`,
  });
}
