import { crc32 } from '../bytes/deflate';
import type { StepFile } from '../part21/step-file';
import { titleValue, type Book } from '../sheets/book';
import type { BookLayout } from '../sheets/flatten';
import { FINGERPRINT } from '../sheets/vocabulary';
import { FORMAT } from './reader';

export interface SourceOptions {
  /** The encoding of the file's raw text, where it cannot be told: `gbk`, `shift_jis`. */
  encoding?: string;
  /** The name of the file. The workbook keeps it, to say which model it belongs to. */
  fileName?: string;
  /** `flat` gives each part one row where it can, and leaves CAD filler out. `full` by default. */
  layout?: BookLayout;
}

/** What a workbook remembers of the file that it was imported from. It guards against mix-ups, not against forgery. */
export interface Fingerprint extends SourceOptions {
  /** Size and CRC-32 of the Part 21 text. */
  content: string;
  hasGeometry: boolean;
  format: number;
}

const GEOMETRY = /^\(?(CARTESIAN_POINT|COORDINATES_LIST|SHAPE_DEFINITION_REPRESENTATION)$/;

export function fingerprintOf(
  { bytes, index }: StepFile,
  { encoding, fileName, layout }: SourceOptions = {},
): Fingerprint {
  const content = `${bytes.length}-${crc32(bytes).toString(16).padStart(8, '0')}`;
  const hasGeometry = index.entityNames.some((name) => GEOMETRY.test(name));
  return { content, hasGeometry, format: FORMAT, encoding, fileName, layout };
}

export const formatFingerprint = ({ content, hasGeometry, encoding, format, layout, fileName }: Fingerprint): string =>
  [
    content,
    hasGeometry && 'с геометрией',
    encoding && `кодировка ${encoding}`,
    `формат ${format}`,
    layout === 'flat' && 'кратко',
    fileName && `файл ${fileName}`,
  ]
    .filter(Boolean)
    .join('; ');

const STORED =
  /^(\d+-[\da-f]{8})(; с геометрией)?(?:; кодировка ([^\s;]+))?(?:; формат (\d+))?(; кратко)?(?:; файл ([^]+))?$/;

export function storedFingerprint(book: Book): Fingerprint | undefined {
  const [, content, geometry, encoding, format = 1, flat, fileName] =
    STORED.exec(titleValue(book, FINGERPRINT).trim()) ?? [];
  if (content === undefined) return undefined;
  return {
    content,
    hasGeometry: geometry !== undefined,
    encoding,
    format: Number(format),
    fileName,
    layout: flat ? 'flat' : 'full',
  };
}
