import type { ValueSource } from '../mapping/topics/read-properties';
import { itemRecord, needsRepresentation, type Slot } from '../mapping/topics/values';
import type { PropertyValue } from '../model/model';
import { groupBy } from '../model/multimap';
import { Integer, Ref, Typed, type Value } from '../part21/values';
import type { Session } from './session';

const SLOTS: Slot[] = ['value', 'min', 'max'];

/** The description that a row needs of its own, beyond its property's. */
const ownDescription = ({ row, property }: PropertyValue) =>
  row.description === property.row.description ? undefined : row.description;

/** Edits rows of Свойства, in whichever shape the model holds them. */
export class ValueEditor {
  constructor(private readonly session: Session) {}

  private sourceOf({ row }: PropertyValue): ValueSource {
    return this.session.base.trace.values.get(row)!;
  }

  /** A property keeps its instance if that is named as the row is. A row that now belongs elsewhere counts as new. */
  pairProperties(): void {
    const { session } = this;
    const { matching } = session;
    for (const value of session.edited.values) {
      const old = matching.oldOf(value);
      if (!old) continue;
      const source = this.sourceOf(old);
      if (source.isPlain && old.property.values.every((each) => this.sourceOf(each).property === source.property)) {
        matching.pair(old.property, value.property);
        session.bind(old.property, source.property);
        if (matching.oldOf(value.property) !== old.property) matching.unpair(value);
        // Sorting must not change which row gives the property its description.
        else if (old.row === old.property.row) value.property.row = value.row;
      } else if (!this.staysInPlace(old, value)) matching.unpair(value);
    }
  }

  /** For a row that shares its property's instance with others, or is named by its item. */
  private staysInPlace(old: PropertyValue, value: PropertyValue): boolean {
    const { isMaterial } = this.sourceOf(old);
    const isSame = (['name', 'conditions'] as const).every((column) => old.row[column] === value.row[column]);
    const isDescribed = old.row.description === value.row.description;
    if (!isSame || this.session.matching.oldOf(value.property.target) !== old.property.target) return false;
    if (isMaterial)
      return (
        (isDescribed && this.changedSlots(old, value).length === 0) ||
        (typeof value.row.value === 'string' && this.canPatch(old, value, ['value']))
      );
    return isDescribed && this.canPatch(old, value, this.changedSlots(old, value));
  }

  private changedSlots(old: PropertyValue, value: PropertyValue): Slot[] {
    const isRescaled = old.unit?.symbol !== value.unit?.symbol;
    const changed = SLOTS.filter(
      (slot) => old.row[slot] !== value.row[slot] || (isRescaled && value.row[slot] !== undefined),
    );
    return changed.length === 0 && isRescaled ? ['value'] : changed;
  }

  /** Whether each changed value has an item already, which nothing else shares. */
  private canPatch(old: PropertyValue, value: PropertyValue, slots: Slot[]): boolean {
    const { surgeon, draft } = this.session;
    const { link, representation = -1, reading } = this.sourceOf(old);
    return slots.every((slot) => {
      const item = reading?.slots[slot];
      if (item === undefined || (value.row[slot] === undefined && !(typeof old.row[slot] === 'string' && !value.unit)))
        return false;
      return (
        surgeon.isOnlyUser(link, representation) &&
        [item, ...reading!.items].every((id) => draft.referrers(id).length === 1)
      );
    });
  }

  edit(old: PropertyValue, value: PropertyValue): void {
    const { session } = this;
    const { link, isMaterial, reading } = this.sourceOf(old);
    const slots = this.changedSlots(old, value);
    session.row = value.row;
    if (isMaterial) {
      const { value: name = '', description } = value.row;
      if (slots.length > 0 || description !== old.row.description)
        session.surgeon.patch(reading!.slots.value!, { name: String(name), description: description || String(name) });
      return;
    }
    const isRestated =
      session.matching.before.has(value.property) &&
      (old.row.name !== value.row.name ||
        old.row.conditions !== value.row.conditions ||
        ownDescription(old) !== ownDescription(value));
    if (!isRestated && this.canPatch(old, value, slots))
      for (const slot of slots) this.patchItem(reading!.slots[slot]!, slot, old, value);
    // The link keeps its number and gets a representation of its own; the old one stays if others share it.
    else if (needsRepresentation(value)) session.writer.write(value, link === undefined ? undefined : new Ref(link));
    else if (link !== undefined) session.refuse(session.surgeon.remove(link), value.row);
  }

  private patchItem(id: number, slot: Slot, old: PropertyValue, value: PropertyValue): void {
    const { surgeon, writer } = this.session;
    const [given, held] = [value.row[slot] ?? '', surgeon.attribute(id, 'value_component')];
    const isWhole = held instanceof Typed && held.value instanceof Integer;
    if (typeof given === 'string' && surgeon.attribute(id, 'description') !== undefined)
      return surgeon.patch(id, { description: given });
    if (
      typeof given === 'number' &&
      typeof old.row[slot] === 'number' &&
      old.unit?.symbol === value.unit?.symbol &&
      held instanceof Typed &&
      (given > 0 || !/POSITIVE|NEGATIVE/.test(held.type))
    ) {
      return surgeon.patch(id, {
        value_component: new Typed(held.type, isWhole && Number.isSafeInteger(given) ? new Integer(given) : given),
      });
    }
    const record = itemRecord(value, slot, writer) ?? { entity: 'DESCRIPTIVE_REPRESENTATION_ITEM', description: '' };
    const name: Value | undefined =
      typeof given === 'boolean' && !writer.isAp242 ? (record.name as string) : surgeon.attribute(id, 'name');
    this.session.replace(id, { ...record, name });
  }

  /** Takes rows out, and with the last row of a representation or a property, that too. */
  remove(gone: PropertyValue[]): void {
    const { session } = this;
    const { surgeon, draft, matching, base } = session;
    const staying = base.model.values.filter((value) => matching.after.has(value)).map((value) => this.sourceOf(value));
    const [links, properties] = [
      new Set(staying.map(({ link }) => link)),
      new Set(staying.map(({ property }) => property)),
    ];
    for (const [, values] of groupBy(gone, (value) => this.sourceOf(value).link ?? value)) {
      const { row } = values[0]!;
      const { link, property } = this.sourceOf(values[0]!);
      if (link !== undefined && links.has(link)) this.dropItems(values.map((value) => this.sourceOf(value)));
      else if (link !== undefined) session.refuse(surgeon.remove(link), row);
      const [entity = ''] = draft.entitiesOf(property);
      const isBare = !draft.referrers(property).some((id) => draft.entitiesOf(id).join().endsWith('_REPRESENTATION'));
      if (entity === 'MATERIAL_DESIGNATION') surgeon.detach(property, row.instances![1]!);
      else if (
        /^(PROPERTY_DEFINITION|MATERIAL_PROPERTY)$/.test(entity) &&
        isBare &&
        !properties.has(property) &&
        !surgeon.kept.has(property)
      )
        surgeon.remove(property);
    }
  }

  private dropItems(sources: ValueSource[]): void {
    const { surgeon, draft, writer } = this.session;
    const { link = -1, representation = -1 } = sources[0]!;
    let own = representation;
    if (!surgeon.isOnlyUser(link, representation)) {
      const copy = writer.reserve();
      draft.put({ ...draft.get(representation)!, id: (own = copy.id) });
      surgeon.patch(link, { used_representation: copy });
    }
    for (const item of sources.flatMap(({ reading }) => reading?.items ?? [])) surgeon.detach(own, item);
  }
}
