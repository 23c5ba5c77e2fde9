// Checks every version against every requirement, once per model. The rules and the pane's summary share the result.
import { getOrCreate } from '../../collections/multimap';
import type { Model, Version } from '../../model/model';
import { isBought } from '../../model/sourcing';
import type { Place } from '../../problems/problem';
import { cellAt, isFaulty, type Row } from '../../sheets/book';
import { propertyKey } from '../../sheets/layout';
import { isEmptyValue, type ValueWithLimits } from '../../sheets/values';
import { skeleton } from '../../spelling/look-alikes';
import { parseUnit } from '../../units/unit';
import { findFault } from './faults';
import { CellFinders, type StatedCell } from './stated-cells';
import { subjectOf, type Requirement, type Subject } from './subject';
import { ValueJudge, type Objection } from './value-judge';

/** A cell that does not meet a requirement. */
export interface Breach {
  place: Place;
  product: string;
  reason: Objection | 'missing';
  /** Absent if `reason` is `missing`. */
  value?: ValueWithLimits;
  /** The parameter of a roughness: `Ra` or `Rz`. */
  parameter?: string;
  /** What had to be guessed to reach the verdict: the product's «Источник», or the unit of the requirement's numbers. */
  guess?: 'source' | 'unit';
}

/** The result of checking a model against one requirement. */
export interface Inspection {
  requirement: Requirement;
  /** The unit of the requirement's bare numbers. It is empty if they were read in the unit of each value. */
  unit: string;
  /** The requirement has numbers with no unit, and was compared with values that have one. */
  needsUnit: boolean;
  /** How many versions the requirement applies to. */
  total: number;
  /** How many of those versions do not meet the requirement. */
  failed: number;
  breaches: Breach[];
}

function versionsCoveredBy({ kind, category, source }: Requirement, model: Model): Version[] {
  const verdicts = new Map<string, boolean>();
  const isRequiredCategory = (name: string) => getOrCreate(verdicts, name, () => skeleton(name) === skeleton(category));
  const mustBeBought = source === 'покупное';
  return model.versions.filter((version) => {
    if (kind !== '' && version.product.kind !== kind) return false;
    if (source !== '' && isBought(version) !== mustBeBought) return false;
    return category === '' || version.product.row.categories.some(isRequiredCategory);
  });
}

/** The column of «Изделия» in which the user would type a missing value of this subject. */
function columnFor(subject: Subject): string {
  if (subject.is === 'property') return propertyKey(subject.name);
  return subject.is === 'document' ? 'document' : subject.key;
}

/** A cell that fails a requirement. `value` is absent if `reason` is `missing`. */
type FailedCell = Omit<StatedCell, 'value'> & Pick<Breach, 'reason' | 'value'>;

const isEmptyCell = ({ value }: StatedCell): boolean => isEmptyValue(value);

/** The cells where a version lacks a required value. */
function missingCells(version: Version, subject: Subject, cells: readonly StatedCell[]): Omit<StatedCell, 'value'>[] {
  if (cells.length === 0) return [{ row: version.product.row, column: columnFor(subject) }];
  // Each usage needs its own position, but one filled row of a property is enough.
  if (subject.is === 'column') return cells.filter(isEmptyCell);
  return cells.every(isEmptyCell) ? cells.slice(0, 1) : [];
}

function failedCells(
  version: Version,
  subject: Subject,
  cells: readonly StatedCell[],
  judge: ValueJudge,
): FailedCell[] {
  const failed: FailedCell[] = [];
  for (const cell of cells) {
    if (isEmptyCell(cell)) continue;
    const objection = judge.objectionTo(cell);
    if (objection) failed.push({ ...cell, reason: objection });
  }
  for (const { row, column, parameter } of missingCells(version, subject, cells)) {
    // A faulty cell reads as empty, and is reported already.
    if (!isFaulty(row, column)) failed.push({ row, column, parameter, reason: 'missing' });
  }
  return failed;
}

/** A unit with no dimension, such as HRC or per cent, is never converted, so a requirement need not state it. */
const hasDimension = ({ value }: StatedCell) => parseUnit(value.unit).dimensions.some((exponent) => exponent !== 0);

function inspectRequirement(model: Model, requirement: Requirement, finders: CellFinders): Inspection {
  const subject = subjectOf(requirement, model.book)!;
  const judge = new ValueJudge(requirement, subject);
  const findCells = finders.finderFor(subject);
  const inspection: Inspection = { requirement, unit: judge.unit, needsUnit: false, total: 0, failed: 0, breaches: [] };
  // The versions of a product share its row, which is reported once.
  const reportedRows = new Set<Row>();

  function guessBehind(version: Version, { reason, value }: FailedCell): Breach['guess'] {
    if (requirement.source !== '' && version.row.source === '') return 'source';
    if (value && reason !== 'pattern' && judge.guessesUnit(value)) return 'unit';
    return undefined;
  }

  function addBreach(version: Version, cell: FailedCell): void {
    const { row, column, reason, value, parameter } = cell;
    if (reportedRows.has(row)) return;
    reportedRows.add(row);
    const place = cellAt(row, column);
    const guess = guessBehind(version, cell);
    inspection.breaches.push({ place, product: version.product.row.id, reason, value, parameter, guess });
  }

  for (const version of versionsCoveredBy(requirement, model)) {
    const cells = findCells(version);
    if (!cells) continue;
    inspection.total++;
    if (judge.lacksUnit) inspection.needsUnit ||= cells.some(hasDimension);
    const failed = failedCells(version, subject, cells, judge);
    if (failed.length > 0) inspection.failed++;
    for (const cell of failed) addBreach(version, cell);
  }
  return inspection;
}

const inspectionsByModel = new WeakMap<Model, Inspection[]>();

/** Checks a model against each valid requirement of its book, or against the defaults if the book has none. */
export function inspectRequirements(model: Model, defaults: readonly Requirement[] = []): Inspection[] {
  const { book } = model;
  const requirements = book.requirements.length > 0 ? book.requirements : defaults;
  if (requirements.length === 0) return [];
  const cached = inspectionsByModel.get(model);
  if (cached) return cached;

  const finders = new CellFinders(model);
  const valid = requirements.filter((row) => !row.faulty && !findFault(row, book));
  const inspections = valid.map((requirement) => inspectRequirement(model, requirement, finders));
  inspectionsByModel.set(model, inspections);
  return inspections;
}
