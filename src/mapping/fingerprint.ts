import { crc32 } from '../bytes/deflate';
import type { StepFile } from '../part21/step-file';
import { titleValue, type Book } from '../sheets/book';
import { FINGERPRINT } from '../sheets/vocabulary';

/** What a workbook remembers of the file that it was imported from. It guards against mix-ups, not against forgery. */
export interface Fingerprint {
  /** Size and CRC-32 of the Part 21 text. */
  content: string;
  hasGeometry: boolean;
  encoding?: string;
}

const GEOMETRY = /^\(?(CARTESIAN_POINT|COORDINATES_LIST|SHAPE_DEFINITION_REPRESENTATION)$/;

export function fingerprintOf({ bytes, index }: StepFile, encoding?: string): Fingerprint {
  const content = `${bytes.length}-${crc32(bytes).toString(16).padStart(8, '0')}`;
  return { content, hasGeometry: index.entityNames.some((name) => GEOMETRY.test(name)), encoding };
}

export const formatFingerprint = ({ content, hasGeometry, encoding }: Fingerprint): string =>
  [content, hasGeometry && 'с геометрией', encoding && `кодировка ${encoding}`].filter(Boolean).join('; ');

export function storedFingerprint(book: Book): Fingerprint | undefined {
  const [, content, geometry, encoding] =
    /^(\d+-[\da-f]{8})(; с геометрией)?(?:; кодировка (\S+))?$/.exec(titleValue(book, FINGERPRINT).trim()) ?? [];
  return content === undefined ? undefined : { content, hasGeometry: geometry !== undefined, encoding };
}
