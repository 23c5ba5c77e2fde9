// Opens a job's input as a workbook or as a STEP file, and refuses one that is neither.
import { openWorkbook, type OpenWorkbook, type WorkbookInput } from '../grid/open';
import { StepFile } from '../part21/step-file';
import { isEncoding } from '../part21/strings';
import { unwrapStep } from '../part21/unwrap';
import { quote } from '../problems/finding';
import { enforceLimit } from '../problems/limits';
import { wrongFile } from '../problems/refusal';

function refuseBySize(input: WorkbookInput): void {
  if (!(input instanceof Uint8Array)) return;
  enforceLimit('fileBytes', input.length);
  if (input.length > 0) return;
  throw wrongFile({
    ru: 'Файл пуст. Сохраните или запросите его заново.',
    en: 'The file is empty. Save it or ask for it again.',
  });
}

/** `csvName` is the name for the one sheet of a CSV file. */
export function openGrid(input: WorkbookInput, csvName?: string): Promise<OpenWorkbook> {
  refuseBySize(input);
  if (input instanceof Uint8Array && unwrapStep(input)) {
    throw wrongFile({
      ru: 'Это файл STEP, а нужна книга. Сначала получите из него книгу.',
      en: 'This is a STEP file, not a workbook. Import it first.',
    });
  }
  return openWorkbook(input, csvName);
}

/** Returns undefined if the input is not STEP, and so may be a workbook. */
export function tryOpenStep(input: WorkbookInput, encoding?: string): StepFile | undefined {
  refuseBySize(input);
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
