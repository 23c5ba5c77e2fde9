import { fieldsOf, isFaulty, type Row } from '../sheets/book';
import { Speller, type Suggestion } from '../spelling/speller';
import type { Mention, Model, Noun, UnknownName } from './model';

/** A message about an unknown name lists the owner's names if there are no more than this. */
const MAX_LISTED_NAMES = 8;

/** The text of a key column. */
export const nameIn = (row: Row, column: string): string => fieldsOf(row)[column] as string;

/** Names that must differ from each other, such as all products or the versions of one, and what each stands for. */
export class Namespace<T extends { row: Row | undefined }> {
  readonly byName = new Map<string, T>();
  /** Set when another mistake, such as a faulty row, may have left a name out. Unknown names then go unreported. */
  isIncomplete = false;
  /** Gives the new name of something that a cell mentions by its old one, where that is known. */
  findNewName?: (mention: Mention) => Suggestion | undefined;
  private speller?: Speller;
  private reported?: Map<string, UnknownName>;

  constructor(
    private readonly model: Model,
    readonly noun: Noun,
    /** The designation of the product that the names belong to. */
    private readonly owner?: string,
  ) {}

  /** Adds the name in a cell. Returns false if the cell is empty, or if it repeats a name, which is then reported. */
  declare(row: Row, column: string, value: T): boolean {
    const name = nameIn(row, column);
    if (name === '' && isFaulty(row, column)) this.isIncomplete = true;
    const first = this.byName.get(name)?.row;
    if (first) {
      this.model.repeated.push({ row, column, noun: this.noun, name, first });
      return false;
    }
    if (name === '') return false;
    this.byName.set(name, value);
    return true;
  }

  /** Finds what a cell names, if it is not empty. An unknown name is reported, and resolves only if it was renamed. */
  find(row: Row, column: string): T | undefined {
    const name = nameIn(row, column);
    const found = this.byName.get(name);
    if (found) return found;
    if (name === '' || this.isIncomplete) return undefined;

    const mention = { row, column, noun: this.noun, name };
    const newName = this.findNewName?.(mention);
    this.reportUnknown(mention, newName);
    return newName ? this.byName.get(newName.name) : undefined;
  }

  private reportUnknown(mention: Mention, newName: Suggestion | undefined): void {
    const earlier = this.reported?.get(mention.name);
    if (earlier) {
      earlier.others.push(mention);
      return;
    }
    const listsNames = this.owner !== undefined && this.byName.size <= MAX_LISTED_NAMES;
    const known = listsNames ? [...this.byName.keys()] : undefined;
    const isRenamed = newName !== undefined;
    const suggestion = newName ?? this.nearestName(mention.name);
    const unknown = { ...mention, owner: this.owner, suggestion, isRenamed, known, others: [] };
    this.model.unknown.push(unknown);

    // One wrong name in many cells is one mistake: what it named was renamed or deleted. A product is known to have
    // existed only if it was renamed or Версии still names it; otherwise each cell is a separate typo.
    const isOneMistake = this.noun !== 'product' || isRenamed || mention.row.layout.sheet === 'versions';
    if (isOneMistake) {
      this.reported ??= new Map();
      this.reported.set(mention.name, unknown);
    }
  }

  private nearestName(name: string): Suggestion | undefined {
    this.speller ??= new Speller(this.byName.keys());
    return this.speller.findNearestName(name);
  }
}
