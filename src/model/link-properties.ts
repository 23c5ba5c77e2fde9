import { appended, obtain } from '../collections/multimap';
import { isFaulty, type RowOf } from '../sheets/book';
import { commonProperty } from '../sheets/common-properties';
import { WHOLE_SHAPE } from '../sheets/vocabulary';
import { parseUnit } from '../units/unit';
import type { Property, PropertyTarget, PropertyType, PropertyValue, Relation } from './model';
import { OWN_ADDRESS, shapeOf, type Resolver } from './resolver';
import type { Namespace } from './namespace';

type PropertyRow = RowOf<'properties'>;

const SHORT_LIST = 16;

const TARGET_COLUMNS = ['product', 'version', 'context', 'position', 'element', 'relation', 'object'] as const;
type TargetColumn = (typeof TARGET_COLUMNS)[number];

/** Two filled cells that name different owners for the property, if the row has such. */
export function rivalTargets(row: PropertyRow): [TargetColumn, TargetColumn] | undefined {
  if (row.relation === '' && row.object === '') return undefined;
  // An object has a shape, and a relation has none.
  const filled = TARGET_COLUMNS.filter((column) => row[column] !== '' && (column !== 'element' || row.relation !== ''));
  return filled.length > 1 ? [filled[0]!, filled.at(-1)!] : undefined;
}

export function linkProperties(
  resolver: Resolver,
  types: Namespace<PropertyType>,
  relations: Namespace<Relation>,
): void {
  const { model } = resolver;

  /** A definition with few properties has no entry here: a short list is searched faster than a map is made. */
  const byName = new Map<PropertyTarget, Map<string, Property>>();

  function findTarget(row: PropertyRow): PropertyTarget | undefined {
    if (rivalTargets(row) || (row.faulty && TARGET_COLUMNS.some((column) => isFaulty(row, column)))) return undefined;
    if (row.relation !== '') return resolver.find(relations, row, 'relation');
    const owner =
      row.object === ''
        ? resolver.within(resolver.definition(row, OWN_ADDRESS), row)
        : resolver.objects.find(row, 'object');
    if (owner && row.element === WHOLE_SHAPE) return shapeOf(owner);
    return row.element === '' ? owner : resolver.element(owner, row, 'element');
  }

  function propertyOf(target: PropertyTarget, row: PropertyRow): Property {
    const { name } = row;
    const own = target.is === 'definition' ? target.properties : undefined;
    const index =
      own && own.length < SHORT_LIST
        ? undefined
        : obtain(byName, target, () => new Map(own?.map((each) => [each.row.name, each])));
    let property = index ? index.get(name) : own?.find((each) => each.row.name === name);
    if (property) return property;
    property = { is: 'property', row, values: [], target, type: types.byName.get(name), common: commonProperty(name) };
    index?.set(name, property);
    own?.push(property);
    return property;
  }

  model.book.properties.forEach((row) => {
    const target = findTarget(row);
    if (!target || row.name === '') return;
    const property = propertyOf(target, row);
    const isMeasured = typeof row.value === 'number' || row.min !== undefined || row.max !== undefined;
    const unit = row.unit || (isMeasured && property.type?.row.unit);
    const value: PropertyValue = { is: 'value', row, property, unit: unit ? parseUnit(unit) : undefined };
    property.values = appended(property.values, value);
    model.values.push(value);
    if (resolver.spellings)
      resolver.spell(row, {
        unit: unit || '',
        representation: row.representation === row.name ? '' : row.representation,
      });
  });
}
