import type { Finding } from '../problems/finding';
import type { EvaluateInRule, Interpreter } from './interpreter';
import { asLogical } from './logic';
import { brokenRule } from './problems';
import type { RuleRunner } from './rule-runner';
import type { Algorithm, DomainRule, EntityDeclaration, Expression, TypeDeclaration, UniqueRule } from './syntax';
import { Aggregate, EntityInstance, identityOf, NO_ID, unwrap, type ExpressValue } from './values';

/** Checks the WHERE rules of entities and types, UNIQUE rules and global rules. Only FALSE breaks a rule. */
export class RuleChecker {
  readonly brokenRuleNames = new Set<string>();
  /** A rule runs once for each instance, so its name is built only once. */
  private readonly ruleNames = new Map<DomainRule | UniqueRule, string>();

  constructor(
    private readonly interpreter: Interpreter,
    private readonly runner: RuleRunner,
    /** The instances that have the wrong number of values, on which no WHERE rule can be evaluated. */
    private readonly miscounted: ReadonlySet<EntityInstance>,
    private readonly findings: Finding[],
  ) {}

  checkEntityRules(instance: EntityInstance, entity: EntityDeclaration): void {
    for (const rule of entity.where) this.checkDomainRule(instance, this.nameOf(entity, rule), rule, instance, entity);
  }

  /** Checks a type's WHERE rules on a value from one of the instance's attributes. */
  checkTypeRules(instance: EntityInstance, type: TypeDeclaration, value: ExpressValue): void {
    for (const rule of type.where) this.checkDomainRule(instance, this.nameOf(type, rule), rule, value);
  }

  private checkDomainRule(
    instance: EntityInstance,
    ruleName: string,
    rule: DomainRule,
    self: ExpressValue,
    entity?: EntityDeclaration,
  ): void {
    if (this.miscounted.has(instance)) {
      this.runner.recordFailure(ruleName, instance, 'the instance has the wrong number of values');
      return;
    }
    const evaluate = () => asLogical(this.interpreter.evaluate(rule.condition, self, entity));
    const result = this.runner.run(ruleName, instance, evaluate);
    if (result === false) this.report(instance, ruleName, rule.text);
  }

  checkUniqueRule(entity: EntityDeclaration, rule: UniqueRule): void {
    const { interpreter } = this;
    const ruleName = this.nameOf(entity, rule);
    const instances = interpreter.population.extent(entity).toArray() as EntityInstance[];
    const firstIdByKey = new Map<unknown, number>();
    for (const instance of instances) {
      const values = this.runner.run(ruleName, instance, () =>
        rule.attributes.map((attribute) => interpreter.evaluate(attribute, instance, entity)),
      );
      // A key with an indeterminate part equals no other key.
      if (!values || values.some((value) => unwrap(value) === undefined)) continue;
      const key = identityOf(Aggregate.of('list', values));
      const firstId = firstIdByKey.get(key);
      if (firstId === undefined) firstIdByKey.set(key, instance.id);
      else this.report(instance, ruleName, rule.text, firstId);
    }
  }

  checkGlobalRule(rule: Algorithm): void {
    let evaluate: EvaluateInRule | undefined;
    for (const clause of rule.where) {
      const ruleName = this.nameOf(rule, clause);
      const violations = this.runner.run(ruleName, undefined, () => {
        // The rule's statements can fail too, so they run within the budget of the first clause.
        evaluate ??= this.interpreter.enterGlobalRule(rule);
        return findViolations(clause.condition, evaluate);
      });
      for (const instance of violations ?? []) this.report(instance, ruleName, clause.text);
    }
  }

  /** For example, `general_property_association.WR2`. */
  private nameOf(owner: { name: string }, rule: DomainRule | UniqueRule): string {
    if (!this.ruleNames.has(rule)) this.ruleNames.set(rule, `${owner.name}.${rule.label}`);
    return this.ruleNames.get(rule)!;
  }

  private report(instance: EntityInstance | undefined, ruleName: string, ruleText: string, duplicateOf?: number): void {
    this.brokenRuleNames.add(ruleName);
    const place = instance ? { instance: instance.id } : {};
    this.findings.push(brokenRule(place, ruleName, ruleText, duplicateOf));
  }
}

/** One entry for each violation of a global rule's clause: the instance at fault, or `undefined` if none is known. */
function findViolations(condition: Expression, evaluate: EvaluateInRule): (EntityInstance | undefined)[] {
  const query = violatorsQueryOf(condition);
  if (!query) {
    const isBroken = asLogical(evaluate(condition)) === false;
    return isBroken ? [undefined] : [];
  }
  const violators = unwrap(evaluate(query));
  if (!(violators instanceof Aggregate)) return [];
  return violators
    .toArray()
    .map((value) => (value instanceof EntityInstance && value.id !== NO_ID ? value : undefined));
}

/** The `QUERY(…)` of a condition of the form `SIZEOF(QUERY(…)) = 0`, which finds the instances at fault. */
function violatorsQueryOf(condition: Expression): Expression | undefined {
  if (condition.is !== 'binary' || condition.operator !== '=') return undefined;
  const { left, right } = condition;
  const isSizeOf = left.is === 'call' && left.name === 'sizeof';
  const isZero = right.is === 'literal' && right.value === 0;
  return isSizeOf && isZero ? left.args[0] : undefined;
}
