// Which cells a formula reads. Where that cannot be told from its text, it is taken to read them all.
import { MAX_COLS, MAX_ROWS, parseA1Ref, parseStructRef, tokenize, tokenTypes, type Token } from '@borgar/fx/xlsx';
import { groupBy, obtain } from '../../collections/multimap';
import type { Formula, Formulas, SheetArea, NamedTable } from './formula';

export type Inputs = SheetArea[] | 'all';

/** These work their cells out as they are calculated. */
const FINDS_ITS_CELLS = /^(INDIRECT|OFFSET)$/i;

const NO_SHIFT = { rows: 0, columns: 0 };

/** Names of sheets, tables and columns ignore letter case. */
export const folded = (name: string): string => name.toLowerCase();

function joined(parts: Inputs[]): Inputs {
  return parts.includes('all') ? 'all' : (parts as SheetArea[][]).flat();
}

function tableInputs(text: string, formula: Formula, tables: readonly NamedTable[]): Inputs {
  const reference = parseStructRef(text);
  if (reference?.workbookName) return [];
  const table = tables.find(({ name }) => folded(name) === folded(reference?.table ?? ''));
  if (!reference || !table) return 'all';
  const places = (reference.columns ?? []).map((name) => table.columns.map(folded).indexOf(folded(name)));
  const isWhole = places.length === 0 || places.includes(-1);
  const { top, bottom } = reference.sections?.includes('this row') ? formula : table;
  const left = isWhole ? table.left : table.left + Math.min(...places);
  const right = isWhole ? table.right : table.left + Math.max(...places);
  return [{ sheet: table.sheet, top, left, bottom, right }];
}

export class InputFinder {
  /** Thousands of cells may share one text. */
  private readonly tokens = new Map<string, Token[]>();
  private readonly names: Map<string, Formulas['names']>;

  constructor(private readonly formulas: Formulas) {
    this.names = groupBy(formulas.names, ({ name }) => folded(name));
  }

  inputsOf(formula: Formula): Inputs {
    return this.read(formula.text, formula, []);
  }

  /** `within` has the defined names through which the text was reached. */
  private read(text: string, formula: Formula, within: string[]): Inputs {
    const tokens = obtain(this.tokens, text, () => tokenize(text));
    return joined(tokens.map((token) => this.tokenInputs(token, formula, within)));
  }

  private tokenInputs({ type, value }: Token, formula: Formula, within: string[]): Inputs {
    if (type === tokenTypes.FUNCTION) return FINDS_ITS_CELLS.test(value) ? 'all' : this.named(value, formula, within);
    // Between two plain cells a colon is part of their token. Here one end of the range is computed.
    if (type === tokenTypes.UNKNOWN || (type === tokenTypes.OPERATOR && value === ':')) return 'all';
    if (type === tokenTypes.REF_STRUCT) return tableInputs(value, formula, this.formulas.tables);
    const types: string[] = [tokenTypes.REF_RANGE, tokenTypes.REF_BEAM, tokenTypes.REF_TERNARY, tokenTypes.REF_NAMED];
    return types.includes(type) ? this.referenceInputs(value, formula, within) : [];
  }

  private referenceInputs(text: string, formula: Formula, within: string[]): Inputs {
    const reference = parseA1Ref(text, { allowTernary: true });
    if (!reference) return 'all';
    if (reference.workbookName) return [];
    if ('name' in reference) return this.named(reference.name, formula, within);
    const { range, sheetName } = reference;
    const { top, left, bottom = top, right = left } = range;
    const isAbsolute =
      (top === null || (range.$top && range.$bottom)) && (left === null || (range.$left && range.$right));
    // A defined name's relative reference moves with the cell that uses it, and `Лист1:Лист3` spans sheets.
    if ((within.length > 0 && !isAbsolute) || sheetName?.includes(':')) return 'all';
    const shift = formula.shift ?? NO_SHIFT;
    const moved = (place: number | null, isFixed: boolean | null | undefined, by: number, end: number) =>
      place === null ? end : place + (isFixed ? 0 : by);
    const rows = [moved(top, range.$top, shift.rows, 0), moved(bottom, range.$bottom, shift.rows, MAX_ROWS)];
    const columns = [moved(left, range.$left, shift.columns, 0), moved(right, range.$right, shift.columns, MAX_COLS)];
    return [
      {
        sheet: sheetName || formula.sheet,
        top: Math.min(...rows),
        left: Math.min(...columns),
        bottom: Math.max(...rows),
        right: Math.max(...columns),
      },
    ];
  }

  /** A word that is neither a defined name nor a table is a function or a variable, and reads no cell itself. */
  private named(word: string, formula: Formula, within: string[]): Inputs {
    const name = folded(word);
    if (within.includes(name)) return [];
    const tables = this.formulas.tables.filter((table) => folded(table.name) === name);
    const definitions = this.names.get(name) ?? [];
    return joined([tables, ...definitions.map(({ text }) => this.read(text, formula, [...within, name]))]);
  }
}
