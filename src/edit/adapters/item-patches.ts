// Part of step 2 of an edit (see ../apply.ts), for attributes.ts: how a new value in Свойства is put into the
// representation item that holds the old one. Each function returns `undefined` if the item cannot take the value.
import { truthText } from '../../mapping/forms/items';
import { GENERIC_MEASURE_TYPE, READABLE_MEASURE_TYPES } from '../../mapping/forms/units';
import type { PropertyValue } from '../../model/model';
import { Integer, toLogical, TypedParameter, type Parameter } from '../../part21/values';
import type { RowOf } from '../../sheets/book';
import { VALUE_COLUMNS } from '../../sheets/values';
import { NO_INSTANCE } from '../draft';
import type { Edit } from '../edit';

type ItemValue = RowOf<'properties'>['value'];
type ItemAttributes = Record<string, Parameter>;

interface ItemPatch {
  id: number;
  attributes: ItemAttributes;
}

/** A type of measure that limits the sign, such as `POSITIVE_LENGTH_MEASURE` or `NON_NEGATIVE_LENGTH_MEASURE`. */
const SIGN_LIMITED_MEASURE = /POSITIVE|NEGATIVE/;

/** Returns a patch for each changed value or limit, provided that each is in an item that no other row shares. */
export function planItemPatches(old: PropertyValue, current: PropertyValue, edit: Edit): ItemPatch[] | undefined {
  const { representation = NO_INSTANCE, items = [], itemsByColumn } = edit.sourceOf(old);
  const patches: ItemPatch[] = [];
  for (const column of VALUE_COLUMNS) {
    if (old.row[column] === current.row[column]) continue;
    const id = itemsByColumn?.[column];
    if (id === undefined) return undefined;
    const isUnshared = [representation, id, ...items].every((instance) => edit.base.references.hasOneUser(instance));
    if (!isUnshared) return undefined;
    const attributes = attributesForValue(id, old.row[column], current.row[column], edit);
    if (!attributes) return undefined;
    patches.push({ id, attributes });
  }
  return patches;
}

function attributesForValue(id: number, oldValue: ItemValue, value: ItemValue, edit: Edit): ItemAttributes | undefined {
  if (typeof value === 'string' || value === undefined) {
    const holdsText = edit.draft.attribute(id, 'description') !== undefined && typeof oldValue !== 'boolean';
    return holdsText ? { description: value ?? '' } : undefined;
  }
  if (typeof value !== typeof oldValue) return undefined;
  if (typeof value === 'boolean') return attributesForBoolean(id, value, edit);
  const measure = edit.draft.attribute(id, 'value_component');
  if (measure instanceof TypedParameter) return attributesForMeasure(id, measure, value, edit);
  return attributesForNumberLiteral(id, value, edit);
}

/** A file states a truth value as a literal, or as the text of a descriptive item. */
function attributesForBoolean(id: number, value: boolean, { draft }: Edit): ItemAttributes | undefined {
  if (draft.attribute(id, 'the_value')) return { the_value: toLogical(value) };
  if (draft.attribute(id, 'description')) return { description: truthText(value) };
  return undefined;
}

/** An integer literal can take only an integer. */
function attributesForNumberLiteral(id: number, value: number, { draft }: Edit): ItemAttributes | undefined {
  const literal = draft.attribute(id, 'the_value');
  if (!literal) return undefined;
  if (!(literal instanceof Integer)) return { the_value: value };
  return Number.isSafeInteger(value) ? { the_value: new Integer(value) } : undefined;
}

function attributesForMeasure(
  id: number,
  measure: TypedParameter,
  value: number,
  edit: Edit,
): ItemAttributes | undefined {
  if (value <= 0 && SIGN_LIMITED_MEASURE.test(measure.type)) return undefined;
  // Open CASCADE reads some types of measure as 0, so those are replaced with the generic type. There are two
  // exceptions: a subtype of the item may demand its own type, and AP203 has no generic type.
  const isPlainItem = edit.draft.entityOf(id) === 'MEASURE_REPRESENTATION_ITEM';
  const canBeRetyped = isPlainItem && edit.writer.protocol.name !== 'ap203';
  const type = canBeRetyped && !READABLE_MEASURE_TYPES.has(measure.type) ? GENERIC_MEASURE_TYPE : measure.type;
  const staysInteger = measure.value instanceof Integer && Number.isSafeInteger(value);
  return { value_component: new TypedParameter(type, staysInteger ? new Integer(value) : value) };
}
