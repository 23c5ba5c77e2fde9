import { append, difference, intersection, prepend } from './aggregate-operators';
import type { StepBudget } from './budget';
import { instanceEqual, lessOrEqual, valueEqual } from './comparison';
import { matchesPattern } from './like';
import { asLogical, not } from './logic';
import { Aggregate, Bits, Unevaluable, UNKNOWN, unwrap, type ExpressValue, type Logical } from './values';

type Operator = (left: ExpressValue, right: ExpressValue, budget: StepBudget) => ExpressValue;

const CHARACTERS_JOINED_PER_STEP = 64;

/** A result that is not a finite number, such as that of a division by zero, is indeterminate. */
export const ifFinite = (number: number): number | undefined => (Number.isFinite(number) ? number : undefined);

const wrongOperands = (operator: string) => new Unevaluable(`the operands do not suit ${operator}`);

/** Makes an operator on two numbers, whose result is indeterminate if either operand is. */
function arithmetic(operator: string, calculate: (a: number, b: number) => number): Operator {
  return (left, right) => {
    const a = unwrap(left);
    const b = unwrap(right);
    if (a === undefined || b === undefined) return undefined;
    if (typeof a !== 'number' || typeof b !== 'number') throw wrongOperands(operator);
    return ifFinite(calculate(a, b));
  };
}

const addNumbers = arithmetic('+', (a, b) => a + b);
const subtractNumbers = arithmetic('-', (a, b) => a - b);
const multiplyNumbers = arithmetic('*', (a, b) => a * b);

const integerQuotient = (a: number, b: number) => Math.floor(Math.trunc(a) / Math.trunc(b));
const modulo = (a: number, b: number) => Math.trunc(a) - integerQuotient(a, b) * Math.trunc(b);

function concatenate(a: string, b: string, budget: StepBudget): string {
  budget.spend(Math.floor((a.length + b.length) / CHARACTERS_JOINED_PER_STEP));
  return a + b;
}

function add(left: ExpressValue, right: ExpressValue, budget: StepBudget): ExpressValue {
  const a = unwrap(left);
  const b = unwrap(right);
  if (a === undefined || b === undefined) return undefined;
  // An item is added still wrapped, so that it keeps its defined type.
  if (a instanceof Aggregate) return append(a, right, budget);
  if (b instanceof Aggregate) return prepend(left, b, budget);
  if (typeof a === 'string' && typeof b === 'string') return concatenate(a, b, budget);
  if (a instanceof Bits && b instanceof Bits) return new Bits(concatenate(a.bits, b.bits, budget));
  return addNumbers(a, b, budget);
}

function subtract(left: ExpressValue, right: ExpressValue, budget: StepBudget): ExpressValue {
  const a = unwrap(left);
  const b = unwrap(right);
  if (a === undefined || b === undefined) return undefined;
  if (!(a instanceof Aggregate)) return subtractNumbers(a, b, budget);
  const removed = b instanceof Aggregate ? b : Aggregate.of('bag', [b]);
  return difference(a, removed, budget);
}

function multiply(left: ExpressValue, right: ExpressValue, budget: StepBudget): ExpressValue {
  const a = unwrap(left);
  const b = unwrap(right);
  if (a instanceof Aggregate && b instanceof Aggregate) return intersection(a, b, budget);
  return multiplyNumbers(a, b, budget);
}

function xor(left: ExpressValue, right: ExpressValue): Logical {
  const a = asLogical(left);
  if (a === UNKNOWN) return UNKNOWN;
  const b = asLogical(right);
  return b === UNKNOWN ? UNKNOWN : a !== b;
}

function isIn(item: ExpressValue, right: ExpressValue): Logical {
  const aggregate = unwrap(right);
  if (aggregate === undefined || unwrap(item) === undefined) return UNKNOWN;
  if (!(aggregate instanceof Aggregate)) throw new Unevaluable('IN needs an aggregate');
  return aggregate.has(item);
}

function like(left: ExpressValue, right: ExpressValue, budget: StepBudget): boolean | undefined {
  const text = unwrap(left);
  const pattern = unwrap(right);
  if (text === undefined || pattern === undefined) return undefined;
  if (typeof text !== 'string' || typeof pattern !== 'string') throw wrongOperands('LIKE');
  return matchesPattern(text, pattern, budget);
}

/** The binary operators, except for AND, OR and `||`, which `ExpressionCompiler` handles itself. */
export const OPERATORS: Record<string, Operator> = {
  '=': (a, b, budget) => valueEqual(a, b, budget),
  '<>': (a, b, budget) => not(valueEqual(a, b, budget)),
  ':=:': (a, b) => instanceEqual(a, b),
  ':<>:': (a, b) => not(instanceEqual(a, b)),
  '<=': (a, b, budget) => lessOrEqual(a, b, budget),
  '>=': (a, b, budget) => lessOrEqual(b, a, budget),
  '>': (a, b, budget) => not(lessOrEqual(a, b, budget)),
  '<': (a, b, budget) => not(lessOrEqual(b, a, budget)),
  xor,
  in: isIn,
  like,
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': arithmetic('/', (a, b) => a / b),
  '**': arithmetic('**', (a, b) => a ** b),
  div: arithmetic('DIV', integerQuotient),
  mod: arithmetic('MOD', modulo),
};
