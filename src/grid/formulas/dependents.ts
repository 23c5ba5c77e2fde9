import { addTo, getOrCreate } from '../../collections/multimap';
import type { Area } from '../grid';
import type { Formula, Formulas, SheetArea } from './formula';
import { foldCase, InputFinder } from './inputs';

/** An area of at most this many cells is indexed cell by cell. A larger one is tested against each change. */
const MAX_SMALL_AREA = 64;

const sizeOf = ({ top, left, bottom, right }: Area) => (bottom - top + 1) * (right - left + 1);

const overlap = (a: Area, b: Area) => a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;

function* cellKeysOf({ top, left, bottom, right }: Area): Generator<string> {
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) yield `${row} ${column}`;
  }
}

/** Finds formulas by the cells that they read on one sheet. */
class DependentIndex {
  private readonly byCell = new Map<string, Formula[]>();
  private readonly byLargeArea = new Map<string, { area: Area; formulas: Formula[] }>();

  add(input: Area, formula: Formula): void {
    if (sizeOf(input) <= MAX_SMALL_AREA) {
      for (const key of cellKeysOf(input)) addTo(this.byCell, key, formula);
      return;
    }
    const key = [input.top, input.left, input.bottom, input.right].join();
    const entry = getOrCreate(this.byLargeArea, key, () => ({ area: input, formulas: [] }));
    entry.formulas.push(formula);
  }

  /** Yields the formulas that read any changed cell. A large area is then forgotten, so its formulas come only once. */
  *take(changed: Area): Generator<Formula> {
    for (const key of cellKeysOf(changed)) yield* this.byCell.get(key) ?? [];
    for (const [key, { area, formulas }] of this.byLargeArea) {
      if (!overlap(area, changed)) continue;
      this.byLargeArea.delete(key);
      yield* formulas;
    }
  }
}

/** The formulas whose results may change with these cells, directly or through other formulas. */
export function dependentsOf(formulas: Formulas, changed: readonly SheetArea[]): Formula[] {
  if (changed.length === 0) return [];
  const finder = new InputFinder(formulas);
  const indexBySheet = new Map<string, DependentIndex>();
  const affected = new Set<SheetArea>(changed);
  for (const formula of formulas.cells) {
    const inputs = finder.inputsOf(formula);
    if (inputs === 'all') {
      affected.add(formula);
      continue;
    }
    for (const input of inputs) {
      const index = getOrCreate(indexBySheet, foldCase(input.sheet), () => new DependentIndex());
      index.add(input, formula);
    }
  }
  // A loop over a set also visits what is added meanwhile, so each affected formula is followed in its turn.
  for (const area of affected) {
    const index = indexBySheet.get(foldCase(area.sheet));
    if (!index) continue;
    for (const formula of index.take(area)) affected.add(formula);
  }
  return formulas.cells.filter((formula) => affected.has(formula));
}
