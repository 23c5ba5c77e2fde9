import type { Grid } from '../grid/grid';
import { openWorkbook, type OpenWorkbook, type WorkbookInput } from '../grid/open';
import type { SourceOptions } from '../mapping/fingerprint';
import { readStep } from '../mapping/read';
import { link } from '../model/link';
import type { Model } from '../model/model';
import { StepFile } from '../part21/step-file';
import { isEncoding } from '../part21/strings';
import { unwrapStep } from '../part21/unwrap';
import { quote, type Finding } from '../problems/finding';
import { enforce } from '../problems/limits';
import { wrongFile } from '../problems/refusal';
import { checkModel } from '../rules';
import { readBook, type ReadingCache } from '../sheets/read-book';

export interface Checked {
  model: Model;
  findings: Finding[];
}

export function checkGrid(grid: Grid, cache?: ReadingCache): Checked {
  const { book, present, findings } = readBook(grid, cache);
  const model = link(book, present);
  return { model, findings: findings.concat(checkModel(model)) };
}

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
      ru: 'Это файл STEP, а нужна книга. Чтобы получить из него книгу, выполните import.',
      en: 'This is a STEP file, not a workbook. Run `import` to make one from it.',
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

export interface CheckedStep extends Checked {
  /** Those of `findings` that the workbook's rules made; the others come from reading the file. */
  breaches: Finding[];
}

/** Reads a STEP file into rows and applies the workbook's rules to them. */
export function checkStep(file: StepFile, options?: SourceOptions): CheckedStep {
  const { book, findings } = readStep(file, options);
  const model = link(book);
  const breaches = book.products.length > 0 ? checkModel(model) : [];
  return { model, findings: findings.concat(breaches), breaches };
}

/** Adds the line of its instance to each finding that has one. */
export const withLines = (findings: Finding[], file: StepFile): Finding[] =>
  findings.map((finding) =>
    finding.place.instance === undefined || finding.place.line !== undefined
      ? finding
      : { ...finding, place: { ...finding.place, ...file.placeOf(finding.place.instance) } },
  );
