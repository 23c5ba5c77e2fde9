import { problemKind } from './finding';
import { Refusal } from './refusal';

const MIB = 2 ** 20;
const GIB = 2 ** 30;

/** Each limit is above what real files need, and low enough that a refusal comes within seconds under a 1 GB heap. */
export const LIMITS = {
  fileBytes: { max: GIB, ru: 'размер файла в байтах', en: 'file size in bytes' },
  inflatedBytes: { max: GIB, ru: 'размер после распаковки в байтах', en: 'inflated size in bytes' },
  legacyBytes: { max: 128 * MIB, ru: 'объём данных .xls или .ods в байтах', en: 'size of .xls or .ods data in bytes' },
  csvBytes: { max: 256 * MIB, ru: 'размер файла CSV в байтах', en: 'CSV file size in bytes' },
  schemaBytes: { max: 32 * MIB, ru: 'размер схемы в байтах', en: 'schema size in bytes' },
  cells: { max: 20_000_000, ru: 'число ячеек', en: 'number of cells' },
  characters: { max: 200_000_000, ru: 'число знаков в ячейках', en: 'characters in cells' },
  sheetRows: { max: 1_048_576, ru: 'число строк на листе', en: 'rows on a sheet' },
  bookRows: { max: 2_000_000, ru: 'число строк в книге', en: 'rows in a workbook' },
  instances: { max: 30_000_000, ru: 'число экземпляров', en: 'number of instances' },
  nesting: { max: 200, ru: 'глубина вложенности', en: 'depth of nesting' },
} as const;

type Limit = keyof typeof LIMITS;

const limitExceeded = problemKind<Limit>({
  id: 'limit-exceeded',
  severity: 'error',
  about: 'Файл превышает один из пределов программы.',
  message: {
    ru: (limit) =>
      `Превышен предел: ${LIMITS[limit].ru} больше ${LIMITS[limit].max.toLocaleString('ru')}. Разделите данные на несколько файлов.`,
    en: (limit) =>
      `Over a limit: ${LIMITS[limit].en} is above ${LIMITS[limit].max.toLocaleString('en')}. Split the data into several files.`,
  },
});

export const overLimit = (limit: Limit): Refusal => new Refusal(limitExceeded({}, limit));

export function enforceLimit(limit: Limit, amount: number): void {
  if (amount > LIMITS[limit].max) throw overLimit(limit);
}
