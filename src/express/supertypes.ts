import type { Phrase } from '../problems/finding';
import type { EntityType } from './entity-type';
import type { SupertypeExpression } from './syntax';

const mentioned = (expression: SupertypeExpression): string[] =>
  typeof expression === 'string' ? [expression] : expression.operands.flatMap(mentioned);

/** Whether the expression allows just those of its subtypes that are present. Having none of them is always allowed. */
function allows(expression: SupertypeExpression, present: ReadonlySet<string>): boolean {
  if (typeof expression === 'string') return true;
  const presentIn = (part: SupertypeExpression) => new Set(mentioned(part).filter((name) => present.has(name))).size;
  const { operator, operands } = expression;
  const count = presentIn(expression);
  if (count === 0) return true;
  if (operator === 'oneof') return operands.some((operand) => presentIn(operand) === count && allows(operand, present));
  return operands.every((operand) => allows(operand, present) && (operator === 'andor' || presentIn(operand) > 0));
}

function isConnected({ entities }: EntityType): boolean {
  const reached = new Set(entities.slice(0, 1));
  for (const entity of reached) {
    for (const other of entities)
      if (other.supertypes.includes(entity.name) || entity.supertypes.includes(other.name)) reached.add(other);
  }
  return reached.size === entities.length;
}

/** Why no instance may be of just these entities. */
export function combinationFaults(shape: EntityType): Phrase[] {
  const { entities, names } = shape;
  const faults: Phrase[] = isConnected(shape)
    ? []
    : [{ ru: 'Части экземпляра не связаны общим супертипом', en: "The instance's parts share no supertype" }];
  for (const { name, abstract, constraints, totalOver } of entities) {
    const lacksSubtype = abstract && !entities.some(({ supertypes }) => supertypes.includes(name));
    if (lacksSubtype || totalOver.some((subtypes) => !subtypes.some((subtype) => names.has(subtype)))) {
      faults.push({
        ru: `Сущность ${name} допустима только вместе со своим подтипом`,
        en: `${name} is allowed only with one of its subtypes`,
      });
    }
    for (const constraint of constraints.filter((each) => !allows(each, names))) {
      const present = [...new Set(mentioned(constraint))].filter((subtype) => names.has(subtype)).join(', ');
      faults.push({
        ru: `Выражение SUPERTYPE сущности ${name} не допускает сочетания: ${present}`,
        en: `The SUPERTYPE expression of ${name} does not allow: ${present}`,
      });
    }
  }
  return faults;
}
