import type { Finding } from '../problems/finding';
import type { Place } from '../problems/problem';
import { OverBudget } from './budget';
import type { Interpreter } from './interpreter';
import { notEvaluated } from './problems';
import { Unevaluable, type EntityInstance } from './values';

/** The budget of one rule on one instance. */
const STEPS_PER_RULE = 5_000_000;
/** A global rule gets this many more steps for each instance of the file. */
const GLOBAL_STEPS_PER_INSTANCE = 3000;
/** A rule that has gone over its budget this often is not tried again, which bounds the time of the whole check. */
const MAX_OVERRUNS = 3;

interface RuleStatistics {
  evaluations: number;
  overruns: number;
  /** How often the rule could not be evaluated, with the reason and the place of the first failure. */
  failures?: { count: number; reason: string; place: Place };
}

/** Evaluates rules within their budgets, and records which of them ran and which could not. */
export class RuleRunner {
  private readonly statisticsByRule = new Map<string, RuleStatistics>();

  constructor(private readonly interpreter: Interpreter) {}

  /**
   * Evaluates a rule on an instance, or a global rule if there is no instance. If the evaluation cannot be finished,
   * records that and returns `undefined`.
   */
  run<T>(ruleName: string, instance: EntityInstance | undefined, evaluate: () => T): T | undefined {
    const statistics = this.statisticsOf(ruleName);
    if (statistics.overruns >= MAX_OVERRUNS) {
      this.recordFailure(ruleName, instance, 'it takes too many steps');
      return undefined;
    }
    const extraSteps = instance ? 0 : GLOBAL_STEPS_PER_INSTANCE * this.interpreter.population.byId.size;
    const result = this.interpreter.attempt(STEPS_PER_RULE + extraSteps, evaluate);
    if (result instanceof Unevaluable) {
      if (result instanceof OverBudget) statistics.overruns++;
      this.recordFailure(ruleName, instance, result.message);
      return undefined;
    }
    statistics.evaluations++;
    return result;
  }

  recordFailure(ruleName: string, instance: EntityInstance | undefined, reason: string): void {
    const statistics = this.statisticsOf(ruleName);
    statistics.failures ??= { count: 0, reason, place: instance ? { instance: instance.id } : {} };
    statistics.failures.count++;
  }

  /** How many rules ran and how often, and a finding for each rule that could not always be evaluated. */
  summarize(): { rules: number; evaluations: number; unevaluated: Finding[] } {
    let rules = 0;
    let evaluations = 0;
    const unevaluated: Finding[] = [];
    for (const [rule, statistics] of this.statisticsByRule) {
      if (statistics.evaluations > 0) rules++;
      evaluations += statistics.evaluations;
      if (statistics.failures) {
        const { count, reason, place } = statistics.failures;
        unevaluated.push(notEvaluated(place, { rule, count, reason }));
      }
    }
    return { rules, evaluations, unevaluated };
  }

  private statisticsOf(ruleName: string): RuleStatistics {
    let statistics = this.statisticsByRule.get(ruleName);
    if (!statistics) {
      statistics = { evaluations: 0, overruns: 0 };
      this.statisticsByRule.set(ruleName, statistics);
    }
    return statistics;
  }
}
