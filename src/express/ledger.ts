import type { Finding } from '../problems/finding';
import type { Place } from '../problems/problem';
import { OutOfSteps, type Machine } from './machine';
import { notEvaluated } from './problems';
import { Unevaluable } from './values';

/** A rule that has run out of steps this often is not tried again, which bounds the whole check. */
const MAX_EXHAUSTIONS = 3;

interface Account {
  evaluations: number;
  exhaustions: number;
  failure?: { count: number; reason: string; place: Place };
}

/** Which rules ran, and which could not. */
export class Ledger {
  private readonly accounts = new Map<string, Account>();

  constructor(private readonly machine: Machine) {}

  private account(rule: string): Account {
    let account = this.accounts.get(rule);
    if (!account) this.accounts.set(rule, (account = { evaluations: 0, exhaustions: 0 }));
    return account;
  }

  skip(rule: string, instance: number | undefined, reason: string): void {
    (this.account(rule).failure ??= { count: 0, reason, place: instance === undefined ? {} : { instance } }).count++;
  }

  /** Nothing if the evaluation could not be finished, which is then on record. */
  run<T>(rule: string, instance: number | undefined, steps: number, evaluate: () => T): T | undefined {
    const account = this.account(rule);
    const result = account.exhaustions < MAX_EXHAUSTIONS ? this.machine.attempt(steps, evaluate) : account;
    if (result !== account && !(result instanceof Unevaluable)) {
      account.evaluations++;
      return result as T;
    }
    if (result instanceof OutOfSteps) account.exhaustions++;
    this.skip(rule, instance, result instanceof Unevaluable ? result.message : '');
    return undefined;
  }

  close(): { rules: number; evaluations: number; unevaluated: Finding[] } {
    const ran = [...this.accounts.values()].filter(({ evaluations }) => evaluations > 0);
    return {
      rules: ran.length,
      evaluations: ran.reduce((sum, { evaluations }) => sum + evaluations, 0),
      unevaluated: [...this.accounts].flatMap(([rule, { failure }]) =>
        failure ? notEvaluated(failure.place, { rule, ...failure }) : [],
      ),
    };
  }
}
