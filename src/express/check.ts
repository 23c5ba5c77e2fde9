import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import { Ledger } from './ledger';
import { Loader } from './load';
import { Machine } from './machine';
import { logical } from './operators';
import { Population } from './population';
import { badBounds, badInverse, brokenRule, otherSchema, summary } from './problems';
import { remembered, type Schema } from './schema';
import type { Slot } from './entity-type';
import type {
  AggregateType,
  Algorithm,
  DomainRule,
  EntityDeclaration,
  Expression,
  TypeDeclaration,
  TypeExpression,
} from './syntax';
import { Aggregate, Bits, Defined, EntityInstance, identityOf, plain, type ExpressValue } from './values';

/** Steps for one rule on one instance; a global rule gets as many, and more for each instance of the file. */
const STEPS = 5_000_000;
const STEPS_AN_INSTANCE = 3000;

/** `QUERY(…)` in a rule of the form `SIZEOF(QUERY(…)) = 0`: what it finds are the instances at fault. */
function culpritsQuery(condition: Expression): Expression | undefined {
  if (
    condition.is !== 'binary' ||
    condition.operator !== '=' ||
    condition.right.is !== 'literal' ||
    condition.right.value !== 0
  )
    return undefined;
  return condition.left.is === 'call' && condition.left.name === 'sizeof' ? condition.left.args[0] : undefined;
}

class Checker {
  readonly findings: Finding[] = [];
  readonly broken = new Set<string>();
  readonly population: Population;
  readonly ledger: Ledger;
  private readonly machine: Machine;
  private readonly loader: Loader;
  private readonly names = new Map<object, string>();

  constructor(
    private readonly schema: Schema,
    file: StepFile,
  ) {
    this.population = new Population(schema);
    this.machine = new Machine(schema, this.population);
    this.ledger = new Ledger(this.machine);
    this.loader = new Loader(schema, this.population, file, this.findings);
  }

  run(): void {
    const { declared } = this.schema;
    this.loader.load();
    for (const instance of this.population.byId.values()) {
      for (const slot of instance.shape.slots.values()) this.checkSlot(instance, slot);
      for (const entity of instance.shape.entities)
        for (const rule of entity.where) this.checkWhere(instance, instance, entity, rule, entity);
    }
    for (const entity of declared.entities.values()) for (const rule of entity.unique) this.checkUnique(entity, rule);
    for (const rule of declared.rules) this.checkGlobal(rule);
  }

  private nameOf(owner: { name: string }, rule: { label: string }): string {
    if (!this.names.has(rule)) this.names.set(rule, `${owner.name}.${rule.label}`);
    return this.names.get(rule)!;
  }

  private report(instance: EntityInstance | undefined, rule: string, text: string, twin?: number): void {
    this.broken.add(rule);
    this.findings.push(brokenRule(instance ? { instance: instance.id } : {}, rule, text, twin));
  }

  private checkWhere(
    instance: EntityInstance,
    self: ExpressValue,
    owner: { name: string },
    rule: DomainRule,
    entity?: EntityDeclaration,
  ): void {
    const name = this.nameOf(owner, rule);
    if (this.loader.garbled.has(instance))
      return this.ledger.skip(name, instance.id, 'the instance has the wrong number of values');
    const holds = this.ledger.run(name, instance.id, STEPS, () =>
      logical(this.machine.evaluate(rule.condition, self, entity)),
    );
    if (holds === false) this.report(instance, name, rule.text);
  }

  private checkSlot(instance: EntityInstance, slot: Slot): void {
    const [attribute, owner] = slot.computedBy ?? [];
    if (attribute?.inverse && owner) {
      const users = this.machine.attempt(Infinity, () =>
        this.population.inverse(instance, attribute, this.machine),
      ) as Aggregate;
      const [low, high] = attribute.type.is === 'aggregate' ? this.bounds(instance, owner, attribute.type) : [1, 1];
      if (users.size >= low && users.size <= high) return;
      const [name, due] = [`${owner.name}.${attribute.name}`, `[${low}:${high === Infinity ? '?' : high}]`];
      this.findings.push(
        badInverse(
          { instance: instance.id },
          {
            ru: `Ссылок в ${name}: ${users.size}, а нужно ${due}`,
            en: `${name} has ${users.size} references, and ${due} are due`,
          },
        ),
      );
    } else if (!attribute) {
      for (const [{ type }, entity] of slot.declarations)
        this.checkValue(instance, slot, entity, instance.values[slot.position], type);
    }
  }

  /** A bound may depend on the instance's other attributes. */
  private limit(
    instance: EntityInstance,
    entity: EntityDeclaration,
    bound: Expression | undefined,
    otherwise: number,
  ): number {
    if (!bound) return otherwise;
    const value =
      bound.is === 'literal'
        ? bound.value
        : plain(
            this.ledger.run(`${entity.name} (bounds)`, instance.id, STEPS, () =>
              this.machine.evaluate(bound, instance, entity),
            ),
          );
    return typeof value === 'number' ? value : otherwise;
  }

  private bounds(
    instance: EntityInstance,
    entity: EntityDeclaration,
    { kind, bounds }: AggregateType,
  ): [number, number] {
    const [low, high] = [
      this.limit(instance, entity, bounds?.[0], 0),
      this.limit(instance, entity, bounds?.[1], Infinity),
    ];
    return kind === 'array' && high < Infinity ? [high - low + 1, high - low + 1] : [low, high];
  }

  /** The selects among a select's choices that have rules of their own. */
  private readonly ruledSelects = remembered((type: TypeDeclaration) => {
    const { schema } = this;
    const selects = new Set([type]);
    for (const select of selects) {
      for (const choice of schema.namesOf(select).flatMap((name) => schema.declared.types.get(name) ?? [])) {
        if (schema.root(choice).underlying.is === 'select') selects.add(choice);
      }
    }
    return [...selects].filter((select) => schema.chain(select).some(({ where }) => where.length > 0));
  });

  /** Bounds, widths and the rules of defined types. The loader has seen to the types themselves. */
  private checkValue(
    instance: EntityInstance,
    slot: Slot,
    entity: EntityDeclaration,
    value: ExpressValue,
    type: TypeExpression,
  ): void {
    const { schema } = this;
    const held = plain(value);
    if (held === undefined) return;
    const refuse = (ru: string, en: string) => {
      const name = `${slot.owner.name}.${slot.original.name}`;
      this.findings.push(badBounds({ instance: instance.id }, { ru: `В ${name} ${ru}`, en: `${name} ${en}` }));
    };
    if (type.is === 'named') {
      const declared = schema.declared.types.get(type.name);
      if (!declared) return;
      const isSelect = schema.root(declared).underlying.is === 'select';
      const kinds =
        held instanceof EntityInstance
          ? held.shape.kinds
          : value instanceof Defined
            ? schema.kindsOf(value.type)
            : undefined;
      for (const each of isSelect ? this.ruledSelects(declared).filter(({ name }) => kinds?.has(name)) : [declared]) {
        for (const owner of schema.chain(each))
          for (const rule of owner.where) this.checkWhere(instance, value, owner, rule);
      }
      if (!isSelect && !(held instanceof EntityInstance))
        this.checkValue(instance, slot, entity, held, schema.root(declared).underlying);
      else if (value instanceof Defined)
        this.checkValue(instance, slot, entity, value, { is: 'named', name: value.type.name });
    } else if (type.is === 'aggregate' && held instanceof Aggregate) {
      const [low, high] = this.bounds(instance, entity, type);
      const due = `[${low}:${high === Infinity ? '?' : high}]`;
      if (held.size < low || held.size > high)
        refuse(`элементов ${held.size}, а нужно ${due}`, `has ${held.size} elements, and ${due} are due`);
      const items = held.toArray().filter((item) => item !== undefined);
      if (
        (type.unique || type.kind === 'set') &&
        items.length > 1 &&
        new Set(items.map(identityOf)).size < items.length
      )
        refuse('элементы повторяются', 'has repeated elements');
      for (const item of items) this.checkValue(instance, slot, entity, item, type.element);
    } else if (type.is === 'simple' && type.width && (typeof held === 'string' || held instanceof Bits)) {
      const [length, width] = [
        [...(held instanceof Bits ? held.bits : held)].length,
        this.limit(instance, entity, type.width, Infinity),
      ];
      if (length > width || (type.fixed && length < width))
        refuse(
          `длина ${length}, а ширина типа — ${width}`,
          `has the length ${length}, and its type the width ${width}`,
        );
    }
  }

  private checkUnique(entity: EntityDeclaration, rule: EntityDeclaration['unique'][number]): void {
    const name = this.nameOf(entity, rule);
    const firsts = new Map<unknown, number>();
    for (const instance of this.population.extent(entity).toArray() as EntityInstance[]) {
      const values = this.ledger.run(name, instance.id, STEPS, () =>
        rule.attributes.map((attribute) => this.machine.evaluate(attribute, instance, entity)),
      );
      // A key with an indeterminate part equals no other.
      if (!values || values.some((value) => plain(value) === undefined)) continue;
      const key = identityOf(Aggregate.of('list', values));
      if (firsts.has(key)) this.report(instance, name, rule.text, firsts.get(key));
      else firsts.set(key, instance.id);
    }
  }

  private checkGlobal(rule: Algorithm): void {
    const steps = STEPS + STEPS_AN_INSTANCE * this.population.byId.size;
    let evaluate: ((expression: Expression) => ExpressValue) | undefined;
    for (const clause of rule.where) {
      const name = this.nameOf(rule, clause);
      const query = culpritsQuery(clause.condition);
      const culprits = this.ledger.run(name, undefined, steps, (): ExpressValue[] => {
        evaluate ??= this.machine.enterRule(rule);
        if (!query) return logical(evaluate(clause.condition)) === false ? [undefined] : [];
        const found = plain(evaluate(query));
        return found instanceof Aggregate ? found.toArray() : [];
      });
      for (const culprit of culprits ?? [])
        this.report(culprit instanceof EntityInstance && culprit.id >= 0 ? culprit : undefined, name, clause.text);
    }
  }
}

/** Every way in which a file breaks a schema, by instance, and last how many rules ran. Only FALSE breaks a rule. */
export function checkAgainst(schema: Schema, file: StepFile): Finding[] {
  const checker = new Checker(schema, file);
  checker.run();
  const { rules, evaluations, unevaluated } = checker.ledger.close();
  const given = schema.declared.name.toUpperCase();
  const tally = {
    schema: given,
    instances: file.index.count,
    rules,
    evaluations,
    broken: checker.broken.size,
    unevaluated: unevaluated.length,
  };
  const mismatch = file.schemas.includes(given) ? [] : [otherSchema({}, { stated: file.schemas, given })];
  return [...mismatch, ...checker.findings, ...unevaluated, summary({}, tally)];
}
