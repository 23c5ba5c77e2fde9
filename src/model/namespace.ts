import { fieldsOf, isFaulty, type Row } from '../sheets/book';
import { Speller, type Suggestion } from '../spelling/speller';
import type { Mention, Model, Noun, UnknownName } from './model';

const FEW = 8;

/** The text of a key column. */
export const nameIn = (row: Row, column: string): string => fieldsOf(row)[column] as string;

/** Names that must differ from each other, such as all products or the versions of one, and what each stands for. */
export class Namespace<T extends { row: Row | undefined }> {
  readonly byName = new Map<string, T>();
  /** A row that should have added a name here was faulty, so a name that is not found may be no new mistake. */
  doubtful = false;
  /** What a name that is not here has been changed to, where that is known. */
  renamedTo?: (mention: Mention) => Suggestion | undefined;
  private speller?: Speller;
  private reported?: Map<string, UnknownName>;

  constructor(
    private readonly model: Model,
    readonly noun: Noun,
    private readonly owner?: string,
  ) {}

  /** False if the row repeats a name, which is then reported, or has none. */
  declare(row: Row, column: string, value: T): boolean {
    const name = nameIn(row, column);
    if (name === '') this.doubtful ||= isFaulty(row, column);
    const first = this.byName.get(name)?.row;
    if (first) this.model.repeated.push({ row, column, noun: this.noun, name, first });
    else if (name !== '') this.byName.set(name, value);
    return !first && name !== '';
  }

  /** Nothing for an empty cell. A name that is not here is reported, and gives nothing unless it was renamed. */
  find(row: Row, column: string): T | undefined {
    const name = nameIn(row, column);
    const found = this.byName.get(name);
    if (found || name === '' || this.doubtful) return found;
    const mention = { row, column, noun: this.noun, name };
    const renamed = this.renamedTo?.(mention);
    this.reportUnknown(mention, renamed);
    return renamed && this.byName.get(renamed.name);
  }

  private reportUnknown(mention: Mention, renamed: Suggestion | undefined): void {
    const earlier = this.reported?.get(mention.name);
    if (earlier) return void earlier.others.push(mention);
    const known = this.owner !== undefined && this.byName.size <= FEW ? [...this.byName.keys()] : undefined;
    const isRenamed = renamed !== undefined;
    const suggestion = renamed ?? (this.speller ??= new Speller(this.byName.keys())).nearest(mention.name);
    const unknown = { ...mention, owner: this.owner, suggestion, isRenamed, known, others: [] };
    this.model.unknown.push(unknown);
    // One wrong name in many cells is one mistake: the thing was renamed or deleted. A product is known to have
    // been there only if Версии still names it; otherwise each cell is a slip of its own.
    if (this.noun !== 'product' || isRenamed || mention.row.layout.sheet === 'versions')
      (this.reported ??= new Map()).set(mention.name, unknown);
  }
}
