// Checks the combination of entities in an instance against ABSTRACT, TOTAL_OVER and SUPERTYPE OF.
import type { Phrase } from '../problems/finding';
import type { EntityType } from './entity-type';
import type { EntityDeclaration, SupertypeExpression } from './syntax';

/** The reasons why the schema forbids this combination of entities. The list is empty if it is allowed. */
export function combinationFaults(entityType: EntityType): Phrase[] {
  const { entities, entityNames } = entityType;
  const faults: Phrase[] = [];
  if (!areConnected(entities)) {
    faults.push({ ru: 'Части экземпляра не связаны общим супертипом', en: "The instance's parts share no supertype" });
  }
  for (const entity of entities) {
    if (lacksRequiredSubtype(entity, entityType)) {
      faults.push({
        ru: `Сущность ${entity.name} допустима только вместе со своим подтипом`,
        en: `${entity.name} is allowed only with one of its subtypes`,
      });
    }
    for (const constraint of entity.constraints) {
      if (allows(constraint, entityNames)) continue;
      const subtypes = presentSubtypes(constraint, entityNames).join(', ');
      faults.push({
        ru: `Выражение SUPERTYPE сущности ${entity.name} не допускает сочетания: ${subtypes}`,
        en: `The SUPERTYPE expression of ${entity.name} does not allow: ${subtypes}`,
      });
    }
  }
  return faults;
}

/** Whether every entity can be reached from the first through SUBTYPE OF, in either direction. */
function areConnected(entities: readonly EntityDeclaration[]): boolean {
  const reached = new Set(entities.slice(0, 1));
  for (const entity of reached) {
    for (const other of entities) {
      if (isDirectSubtype(other, entity) || isDirectSubtype(entity, other)) reached.add(other);
    }
  }
  return reached.size === entities.length;
}

function isDirectSubtype(subtype: EntityDeclaration, supertype: EntityDeclaration): boolean {
  return subtype.supertypes.includes(supertype.name);
}

function lacksRequiredSubtype(entity: EntityDeclaration, { entities, entityNames }: EntityType): boolean {
  if (entity.abstract && !entities.some((other) => isDirectSubtype(other, entity))) return true;
  const isAnyPresent = (subtypes: string[]) => subtypes.some((name) => entityNames.has(name));
  return !entity.totalOver.every(isAnyPresent);
}

/** Whether the expression allows the combination of subtypes in `present`. Having no subtype is always allowed. */
function allows(expression: SupertypeExpression, present: ReadonlySet<string>): boolean {
  if (typeof expression === 'string') return true;
  const countPresent = (part: SupertypeExpression) => presentSubtypes(part, present).length;
  const total = countPresent(expression);
  if (total === 0) return true;
  const { operator, operands } = expression;
  switch (operator) {
    case 'oneof':
      // A single operand must account for all the subtypes that are present.
      return operands.some((operand) => countPresent(operand) === total && allows(operand, present));
    case 'and':
      return operands.every((operand) => countPresent(operand) > 0 && allows(operand, present));
    case 'andor':
      return operands.every((operand) => allows(operand, present));
  }
}

function presentSubtypes(expression: SupertypeExpression, present: ReadonlySet<string>): string[] {
  return [...new Set(subtypesIn(expression))].filter((name) => present.has(name));
}

function subtypesIn(expression: SupertypeExpression): string[] {
  return typeof expression === 'string' ? [expression] : expression.operands.flatMap(subtypesIn);
}
