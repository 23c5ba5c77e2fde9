import { fromLatin1, startsWith, utf16Order } from '../bytes/bytes';
import { isZip, passwordProtected, readZip, unpack, unpackedSize, type Zip } from '../bytes/zip';
import { enforce } from '../problems/limits';
import { Refusal, wrongFile } from '../problems/refusal';
import type { Grid } from './grid';
import { XlsxPackage } from './xlsx/package';
import { readXlsx } from './xlsx/read';

/** A workbook file of any supported format, or CSV files by the name of the sheet that each holds. */
export type WorkbookInput = Uint8Array | Record<string, Uint8Array>;

export interface OpenWorkbook {
  grid: Grid;
  /** Present for .xlsx and .xlsm, the formats that can be edited in place. */
  xlsx?: XlsxPackage;
}

const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

const notWorkbook = () =>
  wrongFile({
    ru: 'Это не книга. Нужен файл .xlsx, .xlsm, .xls или .ods либо папка с файлами CSV, по одному на лист.',
    en: 'This is not a workbook. Give an .xlsx, .xlsm, .xls or .ods file, or a folder of CSV files, one a sheet.',
  });

async function openLegacy(bytes: Uint8Array, size: number): Promise<OpenWorkbook> {
  enforce('legacyBytes', size);
  return { grid: (await import('./legacy')).readLegacy(bytes) };
}

async function openCsv(files: Record<string, Uint8Array>): Promise<OpenWorkbook> {
  const { readCsv } = await import('./csv');
  return { grid: Object.entries(files).map(([name, bytes]) => readCsv(name, bytes)) };
}

async function openZip(bytes: Uint8Array, zip: Zip): Promise<OpenWorkbook> {
  const manifest = zip.get('META-INF/manifest.xml');
  if (zip.has('encrypted-package') || (manifest && fromLatin1(unpack(manifest)).includes('encryption-data'))) {
    throw new Refusal(passwordProtected({}));
  }
  if (zip.has('content.xml') || zip.has('xl/workbook.bin')) {
    const size = unpackedSize(zip);
    enforce('legacyBytes', size);
    // SheetJS trusts stated sizes and checks no checksum.
    zip.forEach(unpack);
    return openLegacy(bytes, size);
  }
  const xlsx = zip.has('_rels/.rels') || zip.has('xl/workbook.xml') ? new XlsxPackage(zip) : undefined;
  if (!xlsx?.sheets.length) throw notWorkbook();
  return { grid: await readXlsx(xlsx), xlsx };
}

/** Knows the format by content. Plain text is taken for one CSV sheet only when `csvName` names it. */
export async function openWorkbook(input: WorkbookInput, csvName?: string): Promise<OpenWorkbook> {
  if (!(input instanceof Uint8Array)) return openCsv(input);
  if (isZip(input)) return openZip(input, readZip(input));
  if (startsWith(input, COMPOUND_FILE)) return openLegacy(input, input.length);
  const isText = utf16Order(input) !== undefined || input.subarray(0, 4096).every((byte) => byte > 8);
  if (csvName !== undefined && isText) return openCsv({ [csvName]: input });
  throw notWorkbook();
}
