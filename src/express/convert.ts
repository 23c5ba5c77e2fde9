import type { StepFile } from '../part21/step-file';
import { Binary, Enumeration, Integer, Ref, TypedParameter, type Parameter } from '../part21/values';
import type { Population } from './population';
import type { Schema } from './schema';
import type { AggregateType, Expression, SimpleKind, TypeDeclaration, TypeExpression } from './syntax';
import {
  Aggregate,
  Bits,
  DefinedValue,
  EntityInstance,
  UNKNOWN,
  unwrap,
  type AggregateBounds,
  type ExpressValue,
} from './values';

/** The result for a parameter of the wrong type. It cannot be `undefined`, which stands for the value `?`. */
export const WRONG_TYPE = Symbol('wrong type');
type Converted = ExpressValue | typeof WRONG_TYPE;

/** Converts the parameters of a Part 21 file to EXPRESS values of the types that the schema declares for them. */
export class ParameterConverter {
  constructor(
    private readonly schema: Schema,
    private readonly population: Population,
    private readonly file: StepFile,
  ) {}

  convert(parameter: Parameter, type: TypeExpression): Converted {
    if (type.is === 'simple') return convertSimple(parameter, type.kind);
    if (type.is === 'aggregate') return this.convertAggregate(parameter, type);
    if (type.is !== 'named') return WRONG_TYPE;
    const definedType = this.schema.declared.types.get(type.name);
    return definedType ? this.convertDefined(parameter, definedType) : this.convertReference(parameter, type.name);
  }

  /** `typeName` is the name of an entity or of a select. */
  private convertReference(parameter: Parameter, typeName: string): Converted {
    if (!(parameter instanceof Ref)) return WRONG_TYPE;
    const target = this.population.byId.get(parameter.id);
    if (target) return target.entityType.typeNames.has(typeName) ? target : WRONG_TYPE;
    // An instance that is in the file but could not be loaded has been reported already.
    const isInFile = this.file.index.ordinalOf(parameter.id) >= 0;
    return isInFile ? undefined : WRONG_TYPE;
  }

  private convertAggregate(parameter: Parameter, { kind, bounds, optional, element }: AggregateType): Converted {
    if (!Array.isArray(parameter)) return WRONG_TYPE;
    const items = parameter.map((item) => (item === null && optional ? undefined : this.convert(item, element)));
    if (!items.every((item) => item !== WRONG_TYPE)) return WRONG_TYPE;
    return Aggregate.of(kind, items, bounds && literalBoundsOf(bounds));
  }

  private convertDefined(parameter: Parameter, type: TypeDeclaration): Converted {
    const root = this.schema.rootOf(type);
    const { underlying } = root;
    if (underlying.is === 'select') return this.convertSelect(parameter, root);
    if (underlying.is === 'enumeration') return this.convertEnumeration(parameter, type);
    const value =
      underlying.is === 'named'
        ? this.convertReference(parameter, underlying.name)
        : this.convert(parameter, underlying);
    if (value === WRONG_TYPE || value instanceof EntityInstance) return value;
    return new DefinedValue(type, unwrap(value));
  }

  /** The value of a select is a reference, or a typed parameter such as `LENGTH_MEASURE(2.5)`. */
  private convertSelect(parameter: Parameter, select: TypeDeclaration): Converted {
    const { schema } = this;
    if (!(parameter instanceof TypedParameter)) return this.convertReference(parameter, select.name);
    const chosenType = schema.declared.types.get(parameter.type.toLowerCase());
    if (!chosenType || schema.isSelect(chosenType)) return WRONG_TYPE;
    const isMember = schema.typeNamesOf(chosenType).has(select.name);
    return isMember ? this.convertDefined(parameter.value, chosenType) : WRONG_TYPE;
  }

  private convertEnumeration(parameter: Parameter, type: TypeDeclaration): Converted {
    if (!(parameter instanceof Enumeration)) return WRONG_TYPE;
    const name = parameter.name.toLowerCase();
    if (!this.schema.membersOf(type).includes(name)) return WRONG_TYPE;
    return new DefinedValue(type, this.schema.enumItems.get(name));
  }
}

/** A bound that is not a literal cannot be evaluated while instances are still loading, and is left indeterminate. */
function literalBoundsOf([low, high]: [Expression, Expression]): AggregateBounds {
  return [low.is === 'literal' ? low.value : undefined, high.is === 'literal' ? high.value : undefined];
}

function convertSimple(parameter: Parameter, kind: SimpleKind): Converted {
  if (typeof parameter === 'string') return kind === 'string' || kind === 'generic' ? parameter : WRONG_TYPE;
  if (typeof parameter === 'number') return kind === 'real' || admitsAnyNumber(kind) ? parameter : WRONG_TYPE;
  if (parameter instanceof Integer) return kind === 'integer' || admitsAnyNumber(kind) ? parameter.value : WRONG_TYPE;
  if (parameter instanceof Enumeration) return convertLogical(parameter, kind);
  if (parameter instanceof Binary && kind === 'binary') return convertBinary(parameter);
  return WRONG_TYPE;
}

const admitsAnyNumber = (kind: SimpleKind) => kind === 'number' || kind === 'generic';

function convertLogical({ name }: Enumeration, kind: SimpleKind): Converted {
  if (kind !== 'logical' && kind !== 'boolean') return WRONG_TYPE;
  if (name === 'T') return true;
  if (name === 'F') return false;
  return name === 'U' && kind === 'logical' ? UNKNOWN : WRONG_TYPE;
}

/** The first digit is the number of leading padding bits, and the rest are the bits in hexadecimal: `"15"` is `101`. */
function convertBinary({ digits }: Binary): Bits {
  const paddingLength = Number(digits[0]);
  const nibbles = [...digits.slice(1)].map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0'));
  return new Bits(nibbles.join('').slice(paddingLength));
}
