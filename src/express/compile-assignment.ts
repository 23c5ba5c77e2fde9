import { splice } from './aggregate-operators';
import { failWhenRun, type ExpressionCompiler } from './compile-expression';
import { NOT_EXPLICIT } from './entity-type';
import { outerFrame, type Frame } from './scope';
import type { Expression, ExpressionOfKind } from './syntax';
import { Aggregate, EntityInstance, NO_ID, Unevaluable, unwrap, type ExpressValue } from './values';

type Assign = (frame: Frame, value: ExpressValue) => void;

/**
 * Compiles the left side of `:=`. Values are immutable, so assigning to a part, such as `p.coordinates[1]`, stores a
 * changed copy of the whole value in the variable `p`.
 */
export function compileAssignment(target: Expression, compiler: ExpressionCompiler): Assign {
  switch (target.is) {
    case 'name':
      return compileVariableAssignment(target.name, compiler);
    case 'group':
      return compileAssignment(target.base, compiler);
    case 'attribute':
      return compileAttributeAssignment(target, compiler);
    case 'index':
      return compileItemAssignment(target, compiler);
    default:
      return failWhenRun('only a variable can be assigned to');
  }
}

function compileVariableAssignment(name: string, compiler: ExpressionCompiler): Assign {
  const variable = compiler.scope.findVariable(name);
  if (!variable) return failWhenRun(`${name} is no variable`);
  const { index, type, levelsUp } = variable;
  const coerce = compiler.compileCoercion(type);
  return (frame, value) => {
    outerFrame(frame, levelsUp).variables[index] = coerce(value, frame);
  };
}

function compileAttributeAssignment(target: ExpressionOfKind<'attribute'>, compiler: ExpressionCompiler): Assign {
  const base = compiler.compile(target.base);
  const assignBase = compileAssignment(target.base, compiler);
  const findSlot = compiler.slotFinder(target);
  const notAssignable = () => new Unevaluable(`${target.name} cannot be assigned to`);
  return (frame, value) => {
    const instance = base(frame);
    if (!(instance instanceof EntityInstance)) throw notAssignable();
    const slot = findSlot(instance);
    if (!slot || slot.position === NOT_EXPLICIT) throw notAssignable();
    const values = instance.values.with(slot.position, value);
    assignBase(frame, new EntityInstance(NO_ID, instance.entityType, values));
  };
}

function compileItemAssignment(target: ExpressionOfKind<'index'>, compiler: ExpressionCompiler): Assign {
  const base = compiler.compile(target.base);
  const assignBase = compileAssignment(target.base, compiler);
  const index = compiler.compile(target.from);
  return (frame, value) => {
    const aggregate = unwrap(base(frame)) ?? Aggregate.of('aggregate', []);
    if (!(aggregate instanceof Aggregate)) throw new Unevaluable('only an aggregate has elements');
    const position = Number(unwrap(index(frame))) - aggregate.firstIndex;
    // Published schemas fill a list by assigning just past its end.
    const deleteCount = position === aggregate.size ? 0 : 1;
    assignBase(frame, splice(aggregate, position, deleteCount, [value], compiler.runtime));
  };
}
