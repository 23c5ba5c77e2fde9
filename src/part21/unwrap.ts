// Finds the Part 21 text in a file that may be compressed, in an archive or in UTF-16.
import { fromLatin1, startsWith, utf16ToUtf8 } from '../bytes/bytes';
import { inflate, isGzip, TooLong } from '../bytes/deflate';
import { isZip, readZip, unpack } from '../bytes/zip';
import { LIMITS, overLimit } from '../problems/limits';
import { damagedFile, wrongFile } from '../problems/refusal';
import { skipBlanks } from './lexical';

const UTF8_BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** A file opens with `ISO-10303-21;`, or with `HEADER;` if its writer left that line out. */
const OPENING_STATEMENT = /^(ISO-10303-21|HEADER)\s*;/i;
const MAX_OPENING_STATEMENT_LENGTH = 64;
/** Only this many bytes of a file are decoded from UTF-16 to find out whether it is STEP. */
const SAMPLE_LENGTH = 64 * 1024;

/** A ZIP archive that has one of these entries is an Office or OpenDocument file. */
const OFFICE_ENTRIES = ['[Content_Types].xml', 'xl/workbook.xml', 'mimetype'];

export function firstStatementOffset(bytes: Uint8Array): number {
  const textStart = startsWith(bytes, UTF8_BYTE_ORDER_MARK) ? UTF8_BYTE_ORDER_MARK.length : 0;
  return skipBlanks(bytes, textStart);
}

function isExchangeFile(bytes: Uint8Array): boolean {
  const start = firstStatementOffset(bytes);
  const end = Math.min(bytes.length, start + MAX_OPENING_STATEMENT_LENGTH);
  return OPENING_STATEMENT.test(fromLatin1(bytes, start, end));
}

function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    return inflate(bytes, LIMITS.inflatedBytes.max, 'gzip');
  } catch (error) {
    if (error instanceof TooLong) throw overLimit('inflatedBytes');
    throw damagedFile({ ru: 'архив gzip не распаковывается', en: 'its gzip data does not inflate' });
  }
}

/** The one STEP file in an archive. Returns `undefined` if there is none, or if the archive is an office document. */
function extractFromZip(bytes: Uint8Array): Uint8Array | undefined {
  const zip = readZip(bytes);
  if (OFFICE_ENTRIES.some((name) => zip.has(name))) return undefined;
  const stepFiles = [...zip.values()].map(unpack).filter(isExchangeFile);
  if (stepFiles.length <= 1) return stepFiles[0];
  throw wrongFile({
    ru: 'В архиве несколько файлов STEP. Распакуйте его и укажите нужный файл или всю папку.',
    en: 'The archive holds several STEP files. Unpack it and name the one you need, or the folder.',
  });
}

/** The Part 21 text that a file holds, bare or in gzip or ZIP. Returns `undefined` if it holds none. */
export function unwrapStep(bytes: Uint8Array): Uint8Array | undefined {
  if (isZip(bytes)) return extractFromZip(bytes);
  const content = isGzip(bytes) ? gunzip(bytes) : bytes;
  const sample = utf16ToUtf8(content.subarray(0, SAMPLE_LENGTH));
  return isExchangeFile(sample) ? utf16ToUtf8(content) : undefined;
}

/** Whether a file holds STEP. A file that `unwrapStep` would refuse counts as holding none. */
export function isStepText(bytes: Uint8Array): boolean {
  try {
    return unwrapStep(bytes) !== undefined;
  } catch {
    return false;
  }
}
