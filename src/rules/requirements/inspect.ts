import { obtain } from '../../collections/multimap';
import type { Model, Version } from '../../model/model';
import { isBought } from '../../model/sourcing';
import type { Place } from '../../problems/problem';
import { cellAt, isFaulty, type Row } from '../../sheets/book';
import { propertyKey } from '../../sheets/layout';
import { isEmptyValue, type Value } from '../../sheets/values';
import { skeleton } from '../../spelling/look-alikes';
import { parseUnit } from '../../units/unit';
import { ValueJudge, type Objection } from './judge';
import { Statements, type StatedCell } from './statements';
import { faultIn, subjectOf, type Requirement, type Subject } from './subject';

export interface Breach {
  place: Place;
  product: string;
  why: Objection | 'missing';
  /** Absent if nothing is stated at all. */
  value?: Value;
  /** Of a roughness: `Ra` or `Rz`. */
  parameter?: string;
  /** What had to be guessed to reach the verdict: the product's «Источник», or the unit of the requirement's numbers. */
  guess?: 'source' | 'unit';
}

export interface Inspection {
  requirement: Requirement;
  /** The unit that its bare numbers were taken in. Empty if that was each value's own. */
  unit: string;
  /** It has numbers with no unit, and values that have one. */
  needsUnit: boolean;
  /** How many versions it applies to. */
  total: number;
  /** How many of them fall short. */
  short: number;
  breaches: Breach[];
}

function scopeOf({ kind, category, source }: Requirement): (version: Version) => boolean {
  const verdicts = new Map<string, boolean>();
  const isWanted = (name: string) => obtain(verdicts, name, () => skeleton(name) === skeleton(category));
  return (version) =>
    (!kind || version.product.kind === kind) &&
    (!source || isBought(version) === (source === 'покупное')) &&
    (!category || version.product.row.categories.some(isWanted));
}

/** The column of «Изделия» where what is missing would be typed. */
function columnFor(subject: Subject): string {
  if (subject.is === 'property') return propertyKey(subject.name);
  return subject.is === 'document' ? 'document' : subject.key;
}

/** HRC and per cent cannot be restated, so a requirement need not name them. */
const hasDimension = ({ value }: StatedCell) => parseUnit(value.unit).dimensions.some((exponent) => exponent !== 0);

function inspectOne(model: Model, requirement: Requirement, statements: Statements): Inspection {
  const subject = subjectOf(requirement, model.book)!;
  const judge = new ValueJudge(requirement, subject);
  const statementsOf = statements.finderOf(subject);
  const inspection: Inspection = { requirement, unit: judge.unit, needsUnit: false, total: 0, short: 0, breaches: [] };
  // The versions of a product share its row.
  const reported = new Set<Row>();

  function report(
    version: Version,
    { row, column, parameter }: Omit<StatedCell, 'value'>,
    why: Breach['why'],
    value?: Value,
  ) {
    if (reported.has(row)) return;
    reported.add(row);
    let guess: Breach['guess'];
    if (requirement.source !== '' && version.row.source === '') guess = 'source';
    else if (value && why !== 'pattern' && judge.guessesUnit(value)) guess = 'unit';
    inspection.breaches.push({
      place: cellAt(row, column),
      product: version.product.row.id,
      why,
      value,
      parameter,
      guess,
    });
  }

  /** Returns whether the version falls short. */
  function judgeVersion(version: Version, all: readonly StatedCell[]): boolean {
    let isShort = false;
    const empty: Omit<StatedCell, 'value'>[] = [];
    for (const statement of all) {
      if (isEmptyValue(statement.value)) {
        empty.push(statement);
        continue;
      }
      const objection = judge.objectionTo(statement);
      if (objection) report(version, statement, objection, statement.value);
      isShort ||= objection !== undefined;
    }
    if (all.length > 0 && empty.length === 0) return isShort;
    if (all.length === 0) empty.push({ row: version.product.row, column: columnFor(subject) });
    // One row of a property is enough, but each usage needs its own position.
    const isEachDue = subject.is === 'column' || all.length === 0;
    const missing = isEachDue ? empty : empty.length === all.length ? empty.slice(0, 1) : [];
    for (const statement of missing.filter(({ row, column }) => !isFaulty(row, column))) {
      report(version, statement, 'missing');
      isShort = true;
    }
    return isShort;
  }

  for (const version of model.versions.filter(scopeOf(requirement))) {
    const all = statementsOf(version);
    if (!all) continue;
    inspection.total++;
    inspection.needsUnit ||= judge.lacksUnit && all.some(hasDimension);
    if (judgeVersion(version, all)) inspection.short++;
  }
  return inspection;
}

const inspections = new WeakMap<Model, Inspection[]>();

/** How a model stands against each sound requirement of its book, or against `usual` if it has none. */
export function inspect(model: Model, usual: readonly Requirement[] = []): Inspection[] {
  const { book } = model;
  const rows = book.requirements.length > 0 ? book.requirements : usual;
  if (rows.length === 0) return [];
  if (!inspections.has(model)) {
    const statements = new Statements(model);
    const sound = rows.filter((row) => !row.faulty && !faultIn(row, book));
    inspections.set(
      model,
      sound.map((row) => inspectOne(model, row, statements)),
    );
  }
  return inspections.get(model)!;
}
