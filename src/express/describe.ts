// How a message shows the type that an attribute should have, and the parameter that the file has instead.
import { formatReal } from '../part21/printer';
import { DERIVED, Enumeration, Integer, Ref, TypedParameter, type Parameter } from '../part21/values';
import type { Population } from './population';
import type { TypeExpression } from './syntax';

const MAX_SHOWN_ITEMS = 4;
const MAX_SHOWN_CHARACTERS = 40;

/** For example, `SET OF product_context`. */
export function describeType(type: TypeExpression): string {
  switch (type.is) {
    case 'aggregate':
      return `${type.kind.toUpperCase()} OF ${describeType(type.element)}`;
    case 'named':
      return type.name;
    case 'simple':
      return type.kind.toUpperCase();
    case 'select':
    case 'enumeration':
      return type.is.toUpperCase();
  }
}

/** A parameter as Part 21 writes it, but shortened, and with the entity of each reference: `(#2 (product),$)`. */
export function describeParameter(parameter: Parameter, population: Population): string {
  if (parameter instanceof Ref) {
    const target = population.byId.get(parameter.id);
    const mostSpecificEntity = target?.entityType.entities.at(-1);
    return `#${parameter.id} (${mostSpecificEntity?.name ?? '?'})`;
  }
  if (Array.isArray(parameter)) {
    const shown = parameter.slice(0, MAX_SHOWN_ITEMS).map((item) => describeParameter(item, population));
    if (parameter.length > MAX_SHOWN_ITEMS) shown.push('…');
    return `(${shown.join(',')})`;
  }
  if (parameter instanceof TypedParameter) {
    return `${parameter.type}(${describeParameter(parameter.value, population)})`;
  }
  if (parameter instanceof Enumeration) return `.${parameter.name}.`;
  if (parameter instanceof Integer) return String(parameter.value);
  if (typeof parameter === 'number') return formatReal(parameter);
  if (typeof parameter === 'string') return `'${parameter.slice(0, MAX_SHOWN_CHARACTERS)}'`;
  if (parameter === null) return '$';
  if (parameter === DERIVED) return '*';
  // The digits of a binary are not shown.
  return '"…"';
}
