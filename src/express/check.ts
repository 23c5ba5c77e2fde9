import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import { AttributeChecker } from './check-attributes';
import { RuleChecker } from './check-rules';
import { Interpreter } from './interpreter';
import { Loader } from './load';
import { Population } from './population';
import { checkSummary, schemaMismatch } from './problems';
import { RuleRunner } from './rule-runner';
import type { Schema } from './schema';

/** Finds every way in which a file breaks a schema. The last finding says how many rules ran. */
export function checkAgainstSchema(schema: Schema, file: StepFile): Finding[] {
  const findings: Finding[] = [];
  const schemaName = schema.declared.name.toUpperCase();
  if (!file.schemas.includes(schemaName)) {
    findings.push(schemaMismatch({}, { stated: file.schemas, given: schemaName }));
  }

  const population = new Population(schema);
  const loader = new Loader(schema, population, file, findings);
  loader.load();

  const interpreter = new Interpreter(schema, population);
  const runner = new RuleRunner(interpreter);
  const ruleChecker = new RuleChecker(interpreter, runner, loader.miscounted, findings);
  const attributeChecker = new AttributeChecker(interpreter, runner, ruleChecker, findings);
  for (const instance of population.byId.values()) {
    for (const slot of instance.entityType.slots.values()) attributeChecker.check(instance, slot);
    for (const entity of instance.entityType.entities) ruleChecker.checkEntityRules(instance, entity);
  }
  for (const entity of schema.declared.entities.values()) {
    for (const rule of entity.unique) ruleChecker.checkUniqueRule(entity, rule);
  }
  for (const rule of schema.declared.rules) ruleChecker.checkGlobalRule(rule);

  const { rules, evaluations, unevaluated } = runner.summarize();
  const summary = {
    schema: schemaName,
    instances: file.index.count,
    rules,
    evaluations,
    broken: ruleChecker.brokenRuleNames.size,
    unevaluated: unevaluated.length,
  };
  return [...findings, ...unevaluated, checkSummary({}, summary)];
}
