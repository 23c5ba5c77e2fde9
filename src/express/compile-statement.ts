import { LIST_PROCEDURES, splice } from './built-ins';
import { failing, type ExpressionCompiler } from './compile-expression';
import { valueEqual } from './operators';
import { frameAbove, type Frame } from './scope';
import type { Expression, Statement } from './syntax';
import { Aggregate, EntityInstance, plain, Unevaluable, type ExpressValue } from './values';

/** How a statement ended, if not by running to its end. */
type Exit = undefined | 'escape' | 'skip' | { returned: ExpressValue };
export type Execute = (frame: Frame) => Exit;
type Assign = (frame: Frame, value: ExpressValue) => undefined;
type StatementOfKind<Kind> = Extract<Statement, { is: Kind }>;

export class StatementCompiler {
  constructor(private readonly expressions: ExpressionCompiler) {}

  block(statements: readonly Statement[]): Execute {
    const steps = statements.map((statement) => this.compile(statement));
    return (frame) => {
      for (const step of steps) {
        const exit = step(frame);
        if (exit) return exit;
      }
      return undefined;
    };
  }

  private compile(node: Statement): Execute {
    const { expressions } = this;
    switch (node.is) {
      case 'escape':
      case 'skip':
        return () => node.is;
      case 'block':
        return this.block(node.body);
      case 'return': {
        const value = node.value && expressions.compile(node.value);
        return (frame) => ({ returned: value?.(frame) });
      }
      case 'assign': {
        const [assign, value] = [this.assigner(node.target), expressions.compile(node.value)];
        return (frame) => assign(frame, value(frame));
      }
      case 'if': {
        const [condition, then, otherwise] = [
          expressions.compile(node.condition),
          this.block(node.then),
          this.block(node.otherwise),
        ];
        return (frame) => (plain(condition(frame)) === true ? then(frame) : otherwise(frame));
      }
      case 'case':
        return this.selection(node);
      case 'repeat':
        return this.repetition(node);
      case 'alias':
        return this.alias(node);
      case 'call':
        return this.call(node);
    }
  }

  /** Values never change, so assigning to a part of one stores a changed copy in the variable at its root. */
  private assigner(target: Expression): Assign {
    const { expressions } = this;
    if (target.is === 'group') return this.assigner(target.of);
    if (target.is === 'name') {
      const variable = expressions.scope.variable(target.name);
      if (!variable) return failing(`${target.name} is no variable`);
      const convert = expressions.converter(variable.type);
      return (frame, value) =>
        void (frameAbove(frame, variable.levels).variables[variable.index] = convert(value, frame));
    }
    if (target.is !== 'index' && target.is !== 'attribute') return failing('only a variable can be assigned to');
    const [whole, assignWhole] = [expressions.compile(target.of), this.assigner(target.of)];
    if (target.is === 'attribute') {
      const slotIn = expressions.slotFinder(target);
      return (frame, value) => {
        const held = whole(frame);
        const position = held instanceof EntityInstance ? (slotIn(held)?.position ?? -1) : -1;
        if (!(held instanceof EntityInstance) || position < 0)
          throw new Unevaluable(`${target.name} cannot be assigned to`);
        return assignWhole(frame, new EntityInstance(-1, held.shape, held.values.with(position, value)));
      };
    }
    const index = expressions.compile(target.from);
    return (frame, value) => {
      const held = plain(whole(frame)) ?? Aggregate.of('aggregate', []);
      if (!(held instanceof Aggregate)) throw new Unevaluable('only an aggregate has elements');
      const at = Number(plain(index(frame))) - held.firstIndex;
      // Published schemas fill a list by assigning just past its end.
      return assignWhole(frame, splice(held, at, at === held.size ? 0 : 1, [value], expressions.machine));
    };
  }

  private selection(node: StatementOfKind<'case'>): Execute {
    const { expressions } = this;
    const selector = expressions.compile(node.selector);
    const branches = node.branches.map(({ labels, action }) => ({
      labels: labels.map((label) => expressions.compile(label)),
      action: this.compile(action),
    }));
    const otherwise = node.otherwise && this.compile(node.otherwise);
    return (frame) => {
      const value = selector(frame);
      const branch = branches.find(({ labels }) =>
        labels.some((label) => valueEqual(value, label(frame), expressions.machine) === true),
      );
      return (branch?.action ?? otherwise)?.(frame);
    };
  }

  private repetition(node: StatementOfKind<'repeat'>): Execute {
    const { expressions } = this;
    const { counter } = node;
    const [from, to, by] = [counter?.from, counter?.to, counter?.by].map((part) => part && expressions.compile(part));
    return expressions.scope.within(counter?.variable ?? '', (index): Execute => {
      const [goOn, stop] = [node.while, node.until].map((part) => part && expressions.compile(part));
      const body = this.block(node.body);
      return (frame) => {
        const [first, last, step] = [
          from ? plain(from(frame)) : 0,
          to ? plain(to(frame)) : Infinity,
          by ? plain(by(frame)) : 1,
        ];
        if (typeof first !== 'number' || typeof last !== 'number' || typeof step !== 'number') return undefined;
        for (let count = first; step > 0 ? count <= last : count >= last; count += step) {
          expressions.machine.spend(1);
          frame.variables[index] = count;
          if (goOn && plain(goOn(frame)) !== true) break;
          const exit = body(frame);
          if (typeof exit === 'object') return exit;
          if (exit === 'escape' || (stop && plain(stop(frame)) === true)) break;
        }
        return undefined;
      };
    });
  }

  private alias({ variable, target, body }: StatementOfKind<'alias'>): Execute {
    const [value, assign] = [this.expressions.compile(target), this.assigner(target)];
    return this.expressions.scope.within(variable, (index): Execute => {
      const run = this.block(body);
      return (frame) => {
        const before = (frame.variables[index] = value(frame));
        const exit = run(frame);
        if (frame.variables[index] !== before) assign(frame, frame.variables[index]);
        return exit;
      };
    });
  }

  private call({ name, args }: StatementOfKind<'call'>): Execute {
    const { machine, scope } = this.expressions;
    const values = args.map((arg) => this.expressions.compile(arg));
    const assigners = args.map((arg) => this.assigner(arg));
    const builtIn = LIST_PROCEDURES.get(name);
    if (builtIn)
      return (frame) =>
        assigners[0]?.(
          frame,
          builtIn(
            values.map((value) => value(frame)),
            machine,
          ),
        );
    const routine = machine.routine(name, scope);
    if (!routine) return failing(`${name} is not declared`);
    return (frame) => {
      const variables = values.map((value) => value(frame));
      routine.call(variables, frame);
      routine.parameters.forEach(({ byReference }, at) => byReference && assigners[at]?.(frame, variables[at]));
      return undefined;
    };
  }
}
