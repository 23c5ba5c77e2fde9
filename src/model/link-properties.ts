import { isFaulty, type RowOf } from '../sheets/book';
import { WHOLE_SHAPE } from '../sheets/vocabulary';
import { parseUnit } from '../units/unit';
import type {
  Definition,
  Property,
  PropertyTarget,
  PropertyType,
  PropertyValue,
  Relation,
  Thing,
  Usage,
} from './model';
import { appended, obtain } from './multimap';
import { OWN_ADDRESS, shapeOf, type Resolver } from './resolver';
import type { Scope } from './scope';

type PropertyRow = RowOf<'properties'>;

const SHORT_LIST = 16;

const TARGET_COLUMNS = ['product', 'version', 'context', 'position', 'element', 'relation', 'object'] as const;
type TargetColumn = (typeof TARGET_COLUMNS)[number];

/** Two filled cells that name different owners for the property, if the row has such. */
export function rivalTargets(row: PropertyRow): [TargetColumn, TargetColumn] | undefined {
  if (row.relation === '' && row.object === '')
    return row.position && row.element ? ['position', 'element'] : undefined;
  const filled = TARGET_COLUMNS.filter((column) => row[column] !== '');
  return filled.length > 1 ? [filled[0]!, filled.at(-1)!] : undefined;
}

/** A usage goes by its Позиция or its Код. Where one row's code is another's position, the position wins. */
function usageFinder(resolver: Resolver): (assembly: Definition, row: PropertyRow) => Usage | undefined {
  const scopes = new Map<Definition, Scope<Usage>>();
  return (assembly, row) => {
    const named = (column: 'position' | 'code') =>
      assembly.usages
        .filter((usage) => usage.row[column] !== '')
        .map((usage): [string, Usage] => [usage.row[column], usage]);
    const scope = obtain(scopes, assembly, () =>
      resolver.scope('position', assembly.version.product, [...named('code'), ...named('position')]),
    );
    scope.doubtful ||=
      !scope.byName.has(row.position) && assembly.usages.some((usage) => isFaulty(usage.row, 'position'));
    return resolver.find(scope, row, 'position');
  };
}

export function linkProperties(
  resolver: Resolver,
  types: Scope<PropertyType>,
  objects: Scope<Thing>,
  relations: Scope<Relation>,
): void {
  const { model } = resolver;
  const findUsage = usageFinder(resolver);
  const owned = new Map<PropertyTarget, Property[] | Map<string, Property>>();

  function findTarget(row: PropertyRow): PropertyTarget | undefined {
    if (rivalTargets(row) || (row.faulty && TARGET_COLUMNS.some((column) => isFaulty(row, column)))) return undefined;
    if (row.relation !== '') return resolver.find(relations, row, 'relation');
    if (row.object !== '') return objects.find(row, 'object');
    const definition = resolver.definition(row, OWN_ADDRESS);
    if (definition && row.position !== '') return findUsage(definition, row);
    if (definition && row.element === WHOLE_SHAPE) return shapeOf(definition);
    return row.element === '' ? definition : resolver.element(definition, row, 'element');
  }

  /** A short list is searched faster than a map is made. */
  function propertyOf(target: PropertyTarget, row: PropertyRow): Property {
    const siblings = owned.get(target) ?? [];
    let property = Array.isArray(siblings)
      ? siblings.find((each) => each.row.name === row.name)
      : siblings.get(row.name);
    if (property) return property;
    property = { is: 'property', row, values: [], target, type: types.byName.get(row.name) };
    if (!Array.isArray(siblings)) siblings.set(row.name, property);
    else if (siblings.push(property) === 1) owned.set(target, siblings);
    else if (siblings.length > SHORT_LIST) owned.set(target, new Map(siblings.map((each) => [each.row.name, each])));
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
    resolver.spell(row, {
      unit: unit || '',
      position: target.is === 'usage' ? target.row.position || target.row.code : '',
    });
  });
}
