import { fromLatin1, startsWith, utf16Order, withoutUtf16 } from '../bytes/bytes';
import { isZip, passwordProtected, readZip, unpack, unpackedSize, type Zip } from '../bytes/zip';
import { enforce } from '../problems/limits';
import { Refusal, wrongFile } from '../problems/refusal';
import type { Grid } from './grid';
import { refuseUnreadContent, unread } from './unread';
import { XlsxPackage } from './xlsx/package';
import { readXlsx } from './xlsx/read';

/** A workbook file of any supported format, or CSV files by the name of the sheet that each holds. */
export type WorkbookInput = Uint8Array | Record<string, Uint8Array>;

export interface OpenWorkbook {
  grid: Grid;
  /** Present for .xlsx and .xlsm, the formats that can be edited in place. */
  xlsx?: XlsxPackage;
  /** The file, if it is an .xls, an .xlsb or an .ods. */
  legacy?: Uint8Array;
}

const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

/** Before Excel 5, a file was its records with nothing around them. */
const EARLY_EXCEL = ['\x09\x00\x04\x00', '\x09\x02\x06\x00', '\x09\x04\x06\x00', '\x09\x08'];

const notWorkbook = () =>
  wrongFile({
    ru: 'Это не книга. Нужен файл .xlsx, .xlsm, .xls или .ods либо папка с файлами CSV, по одному на лист.',
    en: 'This is not a workbook. Give an .xlsx, .xlsm, .xls or .ods file, or a folder of CSV files, one a sheet.',
  });

async function openLegacy(bytes: Uint8Array, size: number): Promise<OpenWorkbook> {
  enforce('legacyBytes', size);
  return { grid: (await import('./legacy')).readLegacy(bytes), legacy: bytes };
}

async function openCsv(files: Record<string, Uint8Array>): Promise<OpenWorkbook> {
  const { readCsv } = await import('./csv');
  return { grid: Object.entries(files).map(([name, bytes]) => readCsv(name, bytes)) };
}

async function openZip(bytes: Uint8Array, zip: Zip, isTable: boolean): Promise<OpenWorkbook> {
  const manifest = zip.get('META-INF/manifest.xml');
  if (zip.has('encrypted-package') || (manifest && fromLatin1(unpack(manifest)).includes('encryption-data'))) {
    throw new Refusal(passwordProtected({}));
  }
  if (zip.has('FileInfo') && !zip.has('_rels/.rels')) throw unread('spw');
  const isOpenText = zip.has('mimetype') && fromLatin1(unpack(zip.get('mimetype')!)).includes('opendocument.text');
  if (isTable && (isOpenText || zip.has('word/document.xml'))) {
    const { OPEN_TEXT, readTextTables, WORD } = await import('./text-tables');
    const names = isOpenText ? OPEN_TEXT : WORD;
    if (zip.has(names.part)) return { grid: readTextTables(unpack(zip.get(names.part)!), names) };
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
  if (isZip(input)) return openZip(input, readZip(input), csvName !== undefined);
  refuseUnreadContent(input);
  if (startsWith(input, COMPOUND_FILE) || EARLY_EXCEL.some((head) => startsWith(input, head)))
    return openLegacy(input, input.length);
  const isText = utf16Order(input) !== undefined || input.subarray(0, 4096).every((byte) => byte > 8);
  // 1С and PDM systems save HTML and XML Spreadsheet 2003 under the name .xls.
  if (isText && /^\W{0,8}<[^]*<(\w+:)?(table|workbook)\b/i.test(fromLatin1(withoutUtf16(input.subarray(0, 1 << 17))))) {
    enforce('legacyBytes', input.length);
    return { grid: (await import('./legacy')).readMarkup(input) };
  }
  if (csvName !== undefined && isText) return openCsv({ [csvName]: input });
  throw notWorkbook();
}
