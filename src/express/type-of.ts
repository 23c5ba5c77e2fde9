import type { Schema } from './schema';
import type { TypeDeclaration } from './syntax';
import { Aggregate, Bits, DefinedValue, EntityInstance, UNKNOWN, type BareValue, type ExpressValue } from './values';

const namesByDefinedType = new WeakMap<TypeDeclaration, Aggregate>();

/** The built-in function TYPEOF: the set of the names of all types that a value belongs to. */
export function typeOf(value: ExpressValue, schema: Schema): Aggregate {
  if (value instanceof EntityInstance) return schema.qualifiedSet(value.entityType.typeNames);
  if (!(value instanceof DefinedValue)) return Aggregate.of('set', builtInTypeNamesOf(value));
  let names = namesByDefinedType.get(value.type);
  if (!names) {
    names = Aggregate.of('set', definedTypeNamesOf(value, schema));
    namesByDefinedType.set(value.type, names);
  }
  return names;
}

function definedTypeNamesOf({ type, value }: DefinedValue, schema: Schema): ExpressValue[] {
  const declaredNames = schema.qualifiedSet(schema.typeNamesOf(type)).toArray();
  const { underlying } = schema.rootOf(type);
  // The declaration decides, not the value: a REAL that happens to be whole is still not an INTEGER.
  const isReal = underlying.is === 'simple' && (underlying.kind === 'real' || underlying.kind === 'number');
  const builtInNames = isReal ? ['REAL', 'NUMBER'] : builtInTypeNamesOf(value);
  return [...declaredNames, ...builtInNames];
}

function builtInTypeNamesOf(value: BareValue): string[] {
  if (typeof value === 'number') return Number.isInteger(value) ? ['INTEGER', 'REAL', 'NUMBER'] : ['REAL', 'NUMBER'];
  if (typeof value === 'string') return ['STRING'];
  if (typeof value === 'boolean') return ['BOOLEAN', 'LOGICAL'];
  if (value === UNKNOWN) return ['LOGICAL'];
  if (value instanceof Bits) return ['BINARY'];
  if (value instanceof Aggregate) return value.kind === 'set' ? ['SET', 'BAG'] : [value.kind.toUpperCase()];
  return [];
}
