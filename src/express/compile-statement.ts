// Compiles the statements of functions, procedures and global rules to closures.
import { BUILT_IN_PROCEDURES } from './built-ins';
import { valueEqual } from './comparison';
import { compileAssignment } from './compile-assignment';
import { failWhenRun, type ExpressionCompiler } from './compile-expression';
import { isTrue } from './logic';
import type { Frame } from './scope';
import type { Statement } from './syntax';
import { unwrap, type ExpressValue } from './values';

interface Returned {
  value: ExpressValue;
}

/** How a statement ended: by running to its end (`undefined`), or by ESCAPE, SKIP or RETURN. */
type Completion = undefined | 'escape' | 'skip' | Returned;

export const isReturn = (completion: Completion): completion is Returned => typeof completion === 'object';

type Execute = (frame: Frame) => Completion;
type StatementOfKind<Kind> = Extract<Statement, { is: Kind }>;

export class StatementCompiler {
  constructor(private readonly expressions: ExpressionCompiler) {}

  compileBlock(nodes: readonly Statement[]): Execute {
    const statements = nodes.map((node) => this.compile(node));
    return (frame) => {
      for (const statement of statements) {
        const completion = statement(frame);
        if (completion) return completion;
      }
      return undefined;
    };
  }

  private compile(node: Statement): Execute {
    switch (node.is) {
      case 'escape':
      case 'skip':
        return () => node.is;
      case 'block':
        return this.compileBlock(node.body);
      case 'return':
        return this.compileReturn(node);
      case 'assign':
        return this.compileAssign(node);
      case 'if':
        return this.compileIf(node);
      case 'case':
        return this.compileCase(node);
      case 'repeat':
        return this.compileRepeat(node);
      case 'alias':
        return this.compileAlias(node);
      case 'call':
        return this.compileProcedureCall(node);
    }
  }

  private compileReturn(node: StatementOfKind<'return'>): Execute {
    const value = this.expressions.compileOptional(node.value);
    return (frame) => ({ value: value(frame) });
  }

  private compileAssign(node: StatementOfKind<'assign'>): Execute {
    const assign = compileAssignment(node.target, this.expressions);
    const value = this.expressions.compile(node.value);
    return (frame) => {
      assign(frame, value(frame));
      return undefined;
    };
  }

  private compileIf(node: StatementOfKind<'if'>): Execute {
    const condition = this.expressions.compile(node.condition);
    const then = this.compileBlock(node.then);
    const otherwise = this.compileBlock(node.otherwise);
    return (frame) => (isTrue(condition(frame)) ? then(frame) : otherwise(frame));
  }

  private compileCase(node: StatementOfKind<'case'>): Execute {
    const { expressions } = this;
    const selector = expressions.compile(node.selector);
    const branches = node.branches.map(({ labels, action }) => ({
      labels: labels.map((label) => expressions.compile(label)),
      action: this.compile(action),
    }));
    const otherwise = node.otherwise && this.compile(node.otherwise);
    return (frame) => {
      const value = selector(frame);
      for (const { labels, action } of branches) {
        const isMatch = labels.some((label) => valueEqual(value, label(frame), expressions.runtime) === true);
        if (isMatch) return action(frame);
      }
      return otherwise?.(frame);
    };
  }

  private compileRepeat(node: StatementOfKind<'repeat'>): Execute {
    const { expressions } = this;
    const { counter } = node;
    // A loop that declares no counter gets a nameless one, which never runs out.
    const counterName = counter?.variable ?? '';
    const from = expressions.compileOptional(counter?.from, 0);
    const to = expressions.compileOptional(counter?.to, Infinity);
    const by = expressions.compileOptional(counter?.by, 1);

    return expressions.scope.withVariable(counterName, (counterIndex): Execute => {
      const whileCondition = expressions.compileOptional(node.while, true);
      const untilCondition = expressions.compileOptional(node.until, false);
      const body = this.compileBlock(node.body);
      return (frame) => {
        const first = unwrap(from(frame));
        const last = unwrap(to(frame));
        const increment = unwrap(by(frame));
        // EXPRESS skips a loop whose bounds or increment are indeterminate.
        if (typeof first !== 'number' || typeof last !== 'number' || typeof increment !== 'number') return undefined;
        for (let count = first; increment > 0 ? count <= last : count >= last; count += increment) {
          expressions.runtime.spend(1);
          frame.variables[counterIndex] = count;
          if (!isTrue(whileCondition(frame))) break;
          const completion = body(frame);
          if (isReturn(completion)) return completion;
          if (completion === 'escape' || isTrue(untilCondition(frame))) break;
        }
        return undefined;
      };
    });
  }

  /** An alias is a variable that starts with the target's value, and is copied back if the body changes it. */
  private compileAlias(node: StatementOfKind<'alias'>): Execute {
    const { expressions } = this;
    const target = expressions.compile(node.target);
    const assignTarget = compileAssignment(node.target, expressions);
    return expressions.scope.withVariable(node.variable, (aliasIndex): Execute => {
      const body = this.compileBlock(node.body);
      return (frame) => {
        const before = target(frame);
        frame.variables[aliasIndex] = before;
        const completion = body(frame);
        const after = frame.variables[aliasIndex];
        if (after !== before) assignTarget(frame, after);
        return completion;
      };
    });
  }

  private compileProcedureCall(node: StatementOfKind<'call'>): Execute {
    const { expressions } = this;
    const { runtime, scope } = expressions;
    const args = node.args.map((arg) => expressions.compile(arg));
    const assignments = node.args.map((arg) => compileAssignment(arg, expressions));

    const builtIn = BUILT_IN_PROCEDURES.get(node.name);
    if (builtIn) {
      const [assignList] = assignments;
      return (frame) => {
        const values = args.map((arg) => arg(frame));
        assignList?.(frame, builtIn(values, runtime));
        return undefined;
      };
    }

    const routine = runtime.findRoutine(node.name, scope);
    if (!routine) return failWhenRun(`${node.name} is not declared`);
    return (frame) => {
      const variables = args.map((arg) => arg(frame));
      routine.call(variables, frame);
      // The final value of each VAR parameter is copied back to its argument.
      for (const [index, assign] of assignments.entries()) {
        if (routine.parameters[index]?.byReference) assign(frame, variables[index]);
      }
      return undefined;
    };
  }
}
