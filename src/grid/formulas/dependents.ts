import { addTo, obtain } from '../../collections/multimap';
import type { Area } from '../grid';
import type { Formula, Formulas, SheetArea } from './formula';
import { folded, InputFinder } from './inputs';

/** An area of at most this many cells is looked up cell by cell. A larger one is tested against each change. */
const SMALL_AREA = 64;

const sizeOf = ({ top, left, bottom, right }: Area) => (bottom - top + 1) * (right - left + 1);

const overlap = (a: Area, b: Area) => a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;

function* cellsOf({ top, left, bottom, right }: Area): Generator<string> {
  for (let row = top; row <= bottom; row++) for (let column = left; column <= right; column++) yield `${row} ${column}`;
}

/** The formulas that read the cells of one sheet. */
class Readers {
  private readonly byCell = new Map<string, Formula[]>();
  private readonly byArea = new Map<string, { area: Area; formulas: Formula[] }>();

  add(area: Area, formula: Formula): void {
    if (sizeOf(area) <= SMALL_AREA) {
      for (const cell of cellsOf(area)) addTo(this.byCell, cell, formula);
      return;
    }
    const key = [area.top, area.left, area.bottom, area.right].join();
    obtain(this.byArea, key, () => ({ area, formulas: [] })).formulas.push(formula);
  }

  /** Those that read any of these cells. A large area's are given only once. */
  *take(changed: Area): Generator<Formula> {
    for (const cell of cellsOf(changed)) yield* this.byCell.get(cell) ?? [];
    for (const [key, { area, formulas }] of this.byArea) {
      if (!overlap(area, changed)) continue;
      this.byArea.delete(key);
      yield* formulas;
    }
  }
}

/** The formulas whose results may change with these cells, at any remove. */
export function dependentsOf(formulas: Formulas, changed: readonly SheetArea[]): Formula[] {
  if (changed.length === 0) return [];
  const finder = new InputFinder(formulas);
  const readers = new Map<string, Readers>();
  // A set is walked as it grows, so each formula that is reached is followed in its turn.
  const reached = new Set<SheetArea>(changed);
  for (const formula of formulas.cells) {
    const inputs = finder.inputsOf(formula);
    if (inputs === 'all') reached.add(formula);
    else for (const area of inputs) obtain(readers, folded(area.sheet), () => new Readers()).add(area, formula);
  }
  for (const area of reached)
    for (const formula of readers.get(folded(area.sheet))?.take(area) ?? []) reached.add(formula);
  return formulas.cells.filter((formula) => reached.has(formula));
}
