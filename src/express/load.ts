import type { StepFile } from '../part21/step-file';
import { DERIVED, forEachRef, type Instance, type Parameter } from '../part21/values';
import type { Finding, Phrase } from '../problems/finding';
import { ParameterConverter, WRONG_TYPE } from './convert';
import { describeParameter, describeType } from './describe';
import { slotName, type EntityType, type Slot } from './entity-type';
import { memoize } from './memoize';
import type { Population } from './population';
import { badCombination, badInstance, badType } from './problems';
import type { Schema } from './schema';
import { combinationFaults } from './supertypes';
import type { TypeExpression } from './syntax';
import { EntityInstance, type ExpressValue } from './values';

/** Loads a file's instances into a population, and reports those whose structure or types break the schema. */
export class Loader {
  /** The instances that have the wrong number of values, so that it is unknown which attribute a value is for. */
  readonly miscounted = new Set<EntityInstance>();
  private readonly converter: ParameterConverter;
  private readonly combinationFaultsOf = memoize(combinationFaults);
  private readonly expectedPartNamesOf = memoize(sortedEntityNames);
  private readonly findEntity = memoize((name: string) => this.schema.declared.entities.get(name.toLowerCase()));

  constructor(
    private readonly schema: Schema,
    private readonly population: Population,
    private readonly file: StepFile,
    private readonly findings: Finding[],
  ) {
    this.converter = new ParameterConverter(schema, population, file);
  }

  /**
   * An instance may refer to a later one, so the first pass creates the instances and the second fills in their values.
   * Both passes parse each instance, which costs less than keeping all the parsed instances.
   */
  load(): void {
    const { count } = this.file.index;
    const instances = Array.from({ length: count }, (_, ordinal) => this.createInstance(ordinal));
    for (let ordinal = 0; ordinal < count; ordinal++) {
      const instance = instances[ordinal];
      if (instance) this.fillInstance(instance, this.file.parse(ordinal)!);
    }
  }

  /** Adds an instance to the population, without its values, or reports why it cannot be loaded. */
  private createInstance(ordinal: number): EntityInstance | undefined {
    const { index } = this.file;
    const id = index.idOf(ordinal);
    const parsed = this.file.parse(ordinal);
    if (!parsed) {
      this.reportInstance(id, { ru: 'Экземпляр нарушает синтаксис', en: 'The instance breaks the syntax' });
      return undefined;
    }
    if (index.ordinalOf(id) !== ordinal) {
      this.reportInstance(id, { ru: 'Номер экземпляра повторяется', en: "The instance's number is repeated" });
      return undefined;
    }
    const partNames = parsed.parts.map(({ entity }) => entity);
    const unknownName = partNames.find((name) => !this.findEntity(name));
    if (unknownName !== undefined) {
      this.reportInstance(id, { ru: `Сущности ${unknownName} нет в схеме`, en: `${unknownName} is not in the schema` });
      return undefined;
    }

    const entityType = this.schema.entityTypeOf(partNames.map((name) => this.findEntity(name)!));
    for (const fault of this.combinationFaultsOf(entityType)) {
      this.findings.push(badCombination({ instance: id }, fault));
    }
    if (parsed.complex) this.checkPartNames(id, partNames, entityType);

    const values = new Array<ExpressValue>(entityType.explicit.length).fill(undefined);
    const instance = new EntityInstance(id, entityType, values);
    this.population.add(instance);
    return instance;
  }

  private checkPartNames(id: number, partNames: string[], entityType: EntityType): void {
    const expected = this.expectedPartNamesOf(entityType);
    if (partNames.join(' ') === expected) return;
    this.reportInstance(id, {
      ru: `Сложный экземпляр должен перечислять все части по алфавиту: ${expected}`,
      en: `A complex instance lists every part, in alphabetical order: ${expected}`,
    });
  }

  private fillInstance(instance: EntityInstance, { parts, complex }: Instance): void {
    const { explicit } = instance.entityType;
    for (const { entity: name, values: parameters } of parts) {
      // A part of a complex instance has only the attributes that its own entity declares.
      const entity = this.findEntity(name);
      const slots = complex ? explicit.filter(({ owner }) => owner === entity) : explicit;
      if (slots.length === parameters.length) {
        for (let index = 0; index < slots.length; index++) this.fillSlot(instance, slots[index]!, parameters[index]!);
      } else {
        this.miscounted.add(instance);
        this.reportInstance(instance.id, {
          ru: `У ${name} атрибутов ${slots.length}, а значений ${parameters.length}`,
          en: `${name} has ${slots.length} attributes, and ${parameters.length} values are given`,
        });
      }
    }
  }

  private fillSlot(instance: EntityInstance, slot: Slot, parameter: Parameter): void {
    const { population } = this;
    if (slot.computedBy) {
      // A subtype redeclares this attribute as derived, so the file must have `*` in its place.
      if (parameter !== DERIVED) this.reportWrongType(instance, slot, '*', parameter);
      return;
    }
    const value = this.convertForSlot(instance, slot, parameter);
    if (value === undefined) {
      // A reference of the wrong type is still a use. Otherwise its target would be reported too, as unused.
      forEachRef(parameter, (id) => population.recordUses(instance, slot, population.byId.get(id)));
    } else {
      instance.values[slot.position] = value;
      population.recordUses(instance, slot, value);
    }
  }

  /** Converts a parameter to the most specific declared type that it fits, and reports the first type that it fails. */
  private convertForSlot(instance: EntityInstance, slot: Slot, parameter: Parameter): ExpressValue {
    let value: ExpressValue;
    let unmetType: TypeExpression | undefined;
    for (const { attribute } of slot.declarations) {
      const isOmitted = parameter === null && attribute.optional;
      const converted = isOmitted ? undefined : this.converter.convert(parameter, attribute.type);
      if (converted === WRONG_TYPE) unmetType ??= attribute.type;
      else value = converted;
    }
    if (unmetType) this.reportWrongType(instance, slot, describeType(unmetType), parameter);
    return value;
  }

  private reportInstance(id: number, phrase: Phrase): void {
    this.findings.push(badInstance({ instance: id }, phrase));
  }

  private reportWrongType(instance: EntityInstance, slot: Slot, expected: string, parameter: Parameter): void {
    const name = slotName(slot);
    const actual = describeParameter(parameter, this.population);
    const phrase = {
      ru: `В ${name} нужно ${expected}, а записано ${actual}`,
      en: `${name} must be ${expected}, not ${actual}`,
    };
    this.findings.push(badType({ instance: instance.id }, phrase));
  }
}

/** The entities as a complex instance must list them: `LENGTH_UNIT NAMED_UNIT SI_UNIT`. */
function sortedEntityNames({ entities }: EntityType): string {
  const names = entities.map(({ name }) => name.toUpperCase());
  return names.sort().join(' ');
}
