import type { Grid } from '../grid/grid';
import { openWorkbook, type OpenWorkbook, type WorkbookInput } from '../grid/open';

import { link, type LinkOptions } from '../model/link';
import type { Model } from '../model/model';
import { StepFile } from '../part21/step-file';
import { isEncoding } from '../part21/strings';
import { unwrapStep } from '../part21/unwrap';
import { quote, type Finding } from '../problems/finding';
import { enforce } from '../problems/limits';
import { wrongFile } from '../problems/refusal';
import { checkModel } from '../rules';
import type { Book } from '../sheets/book';
import { isOurs } from '../sheets/layout';
import { readBook, sheetIdOf, type BookReading } from '../sheets/read-book';
import type { ReadingCache } from '../sheets/reading-cache';
import { SHEETS } from '../sheets/sheets';

export interface Checked {
  model: Model;
  findings: Finding[];
}

export interface CheckedGrid extends Checked {
  grid: Grid;
}

/** Requirements from a file of their own, and what was wrong in reading them. */
export interface Requirements {
  rows: Book['requirements'];
  findings: Finding[];
}

export interface RuleOptions {
  requirements?: Requirements;
  /** For a job that would not show warnings and notices. */
  onlyErrors?: boolean;
}

export interface GridOptions extends RuleOptions, Pick<LinkOptions, 'renames'> {
  cache?: ReadingCache;
}

function checkReading(
  { book, layout, present, findings }: BookReading,
  { renames, requirements, onlyErrors }: GridOptions = {},
): Checked {
  if (requirements) book.requirements = [...book.requirements, ...requirements.rows];
  const model = link(book, { layout, present, renames });
  return { model, findings: findings.concat(requirements?.findings ?? [], checkModel(model, onlyErrors)) };
}

export function checkGrid(grid: Grid, options: GridOptions = {}): CheckedGrid {
  return { grid, ...checkReading(readBook(grid, options.cache), options) };
}

const readWorkbook = async (input: WorkbookInput) => readBook((await openGrid(input)).grid);

/** Lets go of the cells once they are rows: they would be a fifth of a large job's memory. */
export const checkWorkbook = async (input: WorkbookInput, options?: RuleOptions): Promise<Checked> =>
  checkReading(await readWorkbook(input), options);

function admit(input: WorkbookInput): void {
  if (!(input instanceof Uint8Array)) return;
  enforce('fileBytes', input.length);
  if (input.length > 0) return;
  throw wrongFile({
    ru: 'Файл пуст. Сохраните или запросите его заново.',
    en: 'The file is empty. Save it or ask for it again.',
  });
}

export function openGrid(input: WorkbookInput, csvName?: string): Promise<OpenWorkbook> {
  admit(input);
  if (input instanceof Uint8Array && unwrapStep(input)) {
    throw wrongFile({
      ru: 'Это файл STEP, а нужна книга. Сначала получите из него книгу.',
      en: 'This is a STEP file, not a workbook. Import it first.',
    });
  }
  return openWorkbook(input, csvName);
}

/** Nothing if the input is not STEP, and so may be a workbook. */
export function tryOpenStep(input: WorkbookInput, encoding?: string): StepFile | undefined {
  admit(input);
  if (encoding !== undefined && !isEncoding(encoding)) {
    const examples = 'utf-8, windows-1251, gbk, shift_jis';
    throw wrongFile({
      ru: `Кодировка ${quote(encoding)} неизвестна. Примеры: ${examples}.`,
      en: `Unknown encoding ${quote(encoding)}. Examples: ${examples}.`,
    });
  }
  const text = input instanceof Uint8Array ? unwrapStep(input) : undefined;
  return text && new StepFile(text, encoding);
}

export function openStep(bytes: Uint8Array, encoding?: string): StepFile {
  const file = tryOpenStep(bytes, encoding);
  if (file) return file;
  throw wrongFile({
    ru: 'Это не файл STEP: он должен начинаться с «ISO-10303-21;». Выгрузите модель из САПР в формате STEP.',
    en: 'This is not a STEP file, which starts with «ISO-10303-21;». Export the model from the CAD system as STEP.',
  });
}

/** Reads the sheet «Требования» of a workbook, or its only sheet. */
export async function openRequirements(input: WorkbookInput | undefined): Promise<Requirements | undefined> {
  if (input === undefined) return undefined;
  const { name } = SHEETS.requirements;
  const sheets = (await openGrid(input, name)).grid.filter((sheet) => isOurs('requirements', sheet));
  const sheet =
    sheets.find((each) => sheetIdOf(each.name) === 'requirements') ?? (sheets.length === 1 ? sheets[0] : undefined);
  if (!sheet)
    throw wrongFile({
      ru: 'В файле требований нет листа «Требования» со столбцом «Свойство», «Вид документа» или «Столбец». Начните с примера требований.',
      en: 'The requirements file has no sheet «Требования» with a column «Свойство», «Вид документа» or «Столбец». Start from the example set.',
    });
  const { book, findings } = readBook([{ ...sheet, name }]);
  return { rows: book.requirements, findings };
}

/** Adds the line of its instance to each finding that has one. */
export const withLines = (findings: Finding[], file: StepFile): Finding[] =>
  findings.map((finding) =>
    finding.place.instance === undefined || finding.place.line !== undefined
      ? finding
      : { ...finding, place: { ...finding.place, ...file.placeOf(finding.place.instance) } },
  );

/** A suggestion edits a workbook's cells, and a STEP file has none. */
export const withoutSuggestions = (findings: Finding[]): Finding[] =>
  findings.map((finding) => (finding.isDoubtful ? { ...finding, edits: undefined } : finding));
