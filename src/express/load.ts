import { formatReal } from '../part21/printer';
import type { StepFile } from '../part21/step-file';
import * as p21 from '../part21/values';
import type { Finding, Phrase } from '../problems/finding';
import type { Population } from './population';
import { badCombination, badInstance, badType } from './problems';
import { remembered, type Schema } from './schema';
import type { EntityType, Slot } from './entity-type';
import { combinationFaults } from './supertypes';
import type { AggregateType, EntityDeclaration, SimpleKind, TypeDeclaration, TypeExpression } from './syntax';
import { Aggregate, Bits, Defined, EntityInstance, plain, UNKNOWN, type ExpressValue } from './values';

/** Stands for a value that is not of the type that is due. */
const MISFIT = Symbol('misfit');
type Converted = ExpressValue | typeof MISFIT;

const TRUTHS: Record<string, ExpressValue> = { T: true, F: false, U: UNKNOWN };

function convertSimple(raw: p21.Parameter, kind: SimpleKind): Converted {
  const isAny = kind === 'generic';
  if (typeof raw === 'string') return isAny || kind === 'string' ? raw : MISFIT;
  if (typeof raw === 'number') return isAny || kind === 'real' || kind === 'number' ? raw : MISFIT;
  if (raw instanceof p21.Integer) return isAny || kind === 'integer' || kind === 'number' ? raw.value : MISFIT;
  if (raw instanceof p21.Enumeration)
    return kind === 'logical' || (kind === 'boolean' && raw.name !== 'U') ? (TRUTHS[raw.name] ?? MISFIT) : MISFIT;
  if (!(raw instanceof p21.Binary) || kind !== 'binary') return MISFIT;
  const bits = [...raw.digits.slice(1)].map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0')).join('');
  return new Bits(bits.slice(Number(raw.digits[0])));
}

export function spellType(type: TypeExpression): string {
  if (type.is === 'aggregate') return `${type.kind.toUpperCase()} OF ${spellType(type.element)}`;
  return type.is === 'named' ? type.name : (type.is === 'simple' ? type.kind : type.is).toUpperCase();
}

/** Turns a file's instances into a population, and reports what does not have the structure or type that the schema gives it. */
export class Loader {
  /** Instances whose values cannot be told apart, so that their rules cannot be evaluated. */
  readonly garbled = new Set<EntityInstance>();
  private readonly faultsOf = remembered(combinationFaults);

  constructor(
    private readonly schema: Schema,
    private readonly population: Population,
    private readonly file: StepFile,
    private readonly findings: Finding[],
  ) {}

  private readonly entityNamed = remembered((name: string) => this.schema.declared.entities.get(name.toLowerCase()));

  /** Each instance is parsed twice, to make it and to fill it, which costs less than keeping every parse. */
  load(): void {
    const { index } = this.file;
    const made = Array.from({ length: index.count }, (_, ordinal) => this.make(ordinal));
    made.forEach((entity, ordinal) => entity && this.fill(entity, this.file.parse(ordinal)!));
  }

  private make(ordinal: number): EntityInstance | undefined {
    const id = this.file.index.id(ordinal);
    const refuse = (phrase: Phrase) => void this.findings.push(badInstance({ instance: id }, phrase));
    const instance = this.file.parse(ordinal);
    if (!instance) return refuse({ ru: 'Экземпляр нарушает синтаксис', en: 'The instance breaks the syntax' });
    if (this.file.index.ordinalOf(id) !== ordinal)
      return refuse({ ru: 'Номер экземпляра повторяется', en: "The instance's number is repeated" });
    const unknown = instance.parts.find(({ entity }) => !this.entityNamed(entity))?.entity;
    if (unknown !== undefined)
      return refuse({ ru: `Сущности ${unknown} нет в схеме`, en: `${unknown} is not in the schema` });
    const shape = this.schema.shapeOf(instance.parts.map(({ entity }) => this.entityNamed(entity)!));
    for (const fault of this.faultsOf(shape)) this.findings.push(badCombination({ instance: id }, fault));
    const written = instance.parts.map(({ entity }) => entity).join(' ');
    const due = instance.complex ? this.partNames(shape) : written;
    if (written !== due)
      refuse({
        ru: `Сложный экземпляр должен перечислять все части по алфавиту: ${due}`,
        en: `A complex instance lists every part, in alphabetical order: ${due}`,
      });
    const entity = new EntityInstance(id, shape, new Array<ExpressValue>(shape.explicit.length).fill(undefined));
    this.population.add(entity);
    return entity;
  }

  private readonly partNames = remembered((shape: EntityType) =>
    [...shape.names]
      .map((name) => name.toUpperCase())
      .sort()
      .join(' '),
  );

  private fill(entity: EntityInstance, { parts, complex }: p21.Instance): void {
    for (const { entity: name, values } of parts) {
      const owner: EntityDeclaration | undefined = this.entityNamed(name);
      const slots = complex ? entity.shape.explicit.filter((slot) => slot.owner === owner) : entity.shape.explicit;
      if (slots.length === values.length) slots.forEach((slot, at) => this.fillSlot(entity, slot, values[at]!));
      else {
        this.garbled.add(entity);
        const [given, due] = [values.length, slots.length];
        this.findings.push(
          badInstance(
            { instance: entity.id },
            {
              ru: `У ${name} атрибутов ${due}, а значений ${given}`,
              en: `${name} has ${due} attributes, and ${given} values are given`,
            },
          ),
        );
      }
    }
  }

  private fillSlot(entity: EntityInstance, slot: Slot, raw: p21.Parameter): void {
    const misfit = (due: string) => {
      const name = `${slot.owner.name}.${slot.original.name}`;
      this.findings.push(
        badType(
          { instance: entity.id },
          {
            ru: `В ${name} нужно ${due}, а записано ${this.spell(raw)}`,
            en: `${name} must be ${due}, not ${this.spell(raw)}`,
          },
        ),
      );
    };
    if (slot.computedBy) {
      if (raw !== p21.DERIVED) misfit('*');
      return;
    }
    let value: ExpressValue;
    let due: string | undefined;
    for (const [{ type, optional }] of slot.declarations) {
      const converted = raw === null ? (optional ? undefined : MISFIT) : this.convert(raw, type);
      if (converted === MISFIT) due ??= spellType(type);
      else value = converted;
    }
    if (due !== undefined) misfit(due);
    // A reference of the wrong type is still a use, and an unused target would be a second report of one mistake.
    if (value === undefined)
      p21.forEachRef(raw, (id) => this.population.noteUses(entity, slot, this.population.byId.get(id)));
    else this.population.noteUses(entity, slot, (entity.values[slot.position] = value));
  }

  private convert(raw: p21.Parameter, type: TypeExpression): Converted {
    if (type.is === 'simple') return convertSimple(raw, type.kind);
    if (type.is === 'aggregate') return this.convertAggregate(raw, type);
    if (type.is !== 'named') return MISFIT;
    const defined = this.schema.declared.types.get(type.name);
    return defined ? this.convertDefined(raw, defined) : this.convertReference(raw, type.name);
  }

  private convertReference(raw: p21.Parameter, kind: string): Converted {
    if (!(raw instanceof p21.Ref)) return MISFIT;
    const target = this.population.byId.get(raw.id);
    // An instance that could not be made has been reported already.
    if (!target) return this.file.index.ordinalOf(raw.id) < 0 ? MISFIT : undefined;
    return target.shape.kinds.has(kind) ? target : MISFIT;
  }

  private convertAggregate(raw: p21.Parameter, { kind, bounds, optional, element }: AggregateType): Converted {
    if (!Array.isArray(raw)) return MISFIT;
    const items = raw.map((item) => (item === null && optional ? undefined : this.convert(item, element)));
    const [low, high] = bounds?.map((bound) => (bound.is === 'literal' ? bound.value : undefined)) ?? [];
    return items.includes(MISFIT) ? MISFIT : Aggregate.of(kind, items as ExpressValue[], bounds && [low, high]);
  }

  private convertDefined(raw: p21.Parameter, type: TypeDeclaration): Converted {
    const { schema } = this;
    const { underlying, name: rootName } = schema.root(type);
    if (underlying.is === 'select') {
      if (!(raw instanceof p21.Typed)) return this.convertReference(raw, rootName);
      const chosen = schema.declared.types.get(raw.type.toLowerCase());
      return chosen && schema.kindsOf(chosen).has(rootName) && schema.root(chosen).underlying.is !== 'select'
        ? this.convertDefined(raw.value, chosen)
        : MISFIT;
    }
    if (underlying.is === 'enumeration') {
      const name = raw instanceof p21.Enumeration ? raw.name.toLowerCase() : '';
      return schema.namesOf(type).includes(name) ? new Defined(type, schema.items.get(name)) : MISFIT;
    }
    const value =
      underlying.is === 'named' ? this.convertReference(raw, underlying.name) : this.convert(raw, underlying);
    return value === MISFIT || value instanceof EntityInstance ? value : new Defined(type, plain(value));
  }

  private spell(raw: p21.Parameter): string {
    if (raw instanceof p21.Ref)
      return `#${raw.id} (${this.population.byId.get(raw.id)?.shape.entities.at(-1)?.name ?? '?'})`;
    if (Array.isArray(raw))
      return `(${raw
        .slice(0, 4)
        .map((item) => this.spell(item))
        .join(',')}${raw.length > 4 ? ',…' : ''})`;
    if (raw instanceof p21.Typed) return `${raw.type}(${this.spell(raw.value)})`;
    if (raw instanceof p21.Enumeration) return `.${raw.name}.`;
    if (raw instanceof p21.Integer) return String(raw.value);
    if (typeof raw === 'number') return formatReal(raw);
    return typeof raw === 'string' ? `'${raw.slice(0, 40)}'` : raw === null ? '$' : raw === p21.DERIVED ? '*' : '"…"';
  }
}
