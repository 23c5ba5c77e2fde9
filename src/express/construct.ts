// Instances that an expression builds, as in `representation_item('') || cartesian_point([0.0, 0.0])`.
import { coercionTo } from './coercion';
import type { Runtime } from './runtime';
import type { Schema } from './schema';
import type { Evaluate } from './scope';
import type { EntityDeclaration } from './syntax';
import { EntityInstance, NO_ID, type ExpressValue } from './values';

/**
 * A constructor takes only the attributes that its own entity declares, and `||` joins the partial instances.
 * As an exception, a call with an argument for every explicit attribute, inherited ones included, sets them all.
 */
export function compileConstructor(entity: EntityDeclaration, args: Evaluate[], runtime: Runtime): Evaluate {
  const entityType = runtime.schema.entityTypeOf([entity]);
  const { explicit } = entityType;
  const slots = args.length === explicit.length ? explicit : explicit.filter(({ owner }) => owner === entity);
  const targets = slots.slice(0, args.length).map(({ position, original }) => ({
    position,
    coerce: coercionTo(original.type, runtime),
  }));
  return (frame) => {
    const argumentValues = args.map((arg) => arg(frame));
    const values = new Array<ExpressValue>(explicit.length).fill(undefined);
    for (const [index, { position, coerce }] of targets.entries()) {
      values[position] = coerce(argumentValues[index], frame);
    }
    return new EntityInstance(NO_ID, entityType, values);
  };
}

/** The operator `||`. If both operands have a value for an attribute, the right operand's value wins. */
export function joinInstances(left: ExpressValue, right: ExpressValue, schema: Schema): ExpressValue {
  if (!(left instanceof EntityInstance && right instanceof EntityInstance)) return undefined;
  const entities = new Set([...left.entityType.entities, ...right.entityType.entities]);
  const entityType = schema.entityTypeOf([...entities]);
  const values = entityType.explicit.map(
    ({ original }) => right.explicitValue(original) ?? left.explicitValue(original),
  );
  return new EntityInstance(NO_ID, entityType, values);
}
