import { fromLatin1, startsWith, withoutUtf16 } from '../bytes/bytes';
import { inflate, isGzip, TooLong } from '../bytes/deflate';
import { isZip, readZip, unpack } from '../bytes/zip';
import { LIMITS, overLimit } from '../problems/limits';
import { damaged, wrongFile } from '../problems/refusal';
import { skipBlanks } from './lexical';

/** The offset of the first statement. */
export const firstStatement = (bytes: Uint8Array): number =>
  skipBlanks(bytes, startsWith(bytes, '\xef\xbb\xbf') ? 3 : 0);

function isExchangeFile(bytes: Uint8Array): boolean {
  const start = firstStatement(bytes);
  return /^(ISO-10303-21|HEADER)\s*;/i.test(fromLatin1(bytes, start, Math.min(bytes.length, start + 64)));
}

function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    return inflate(bytes, LIMITS.inflatedBytes.most, 'gzip');
  } catch (error) {
    throw error instanceof TooLong
      ? overLimit('inflatedBytes')
      : damaged({ ru: 'архив gzip не распаковывается', en: 'its gzip data does not inflate' });
  }
}

function fromZip(bytes: Uint8Array): Uint8Array | undefined {
  const zip = readZip(bytes);
  if (zip.has('[Content_Types].xml') || zip.has('xl/workbook.xml') || zip.has('mimetype')) return undefined;
  const found = [...zip.values()].map(unpack).filter(isExchangeFile);
  if (found.length < 2) return found[0];
  throw wrongFile({
    ru: 'В архиве несколько файлов STEP. Распакуйте его и укажите нужный файл или всю папку.',
    en: 'The archive holds several STEP files. Unpack it and name the one you need, or the folder.',
  });
}

/** The Part 21 text that a file holds, bare or in gzip or ZIP. Nothing if it holds none. */
export function unwrapStep(bytes: Uint8Array): Uint8Array | undefined {
  if (isZip(bytes)) return fromZip(bytes);
  const content = isGzip(bytes) ? gunzip(bytes) : bytes;
  return isExchangeFile(withoutUtf16(content.subarray(0, 1 << 16))) ? withoutUtf16(content) : undefined;
}

/** Whether a file holds STEP, as far as can be told without refusing it. */
export function isStepText(bytes: Uint8Array): boolean {
  try {
    return unwrapStep(bytes) !== undefined;
  } catch {
    return false;
  }
}
