// fflate's own ZIP reader checks no checksum and does not stop at the stated size, so the container is read here.
import { problemKind } from '../problems/finding';
import { enforceLimit } from '../problems/limits';
import { damagedFile, Refusal } from '../problems/refusal';
import { concat, fromUtf8, startsWith, toUtf8 } from './bytes';
import { crc32, Deflater, inflate, inflateInBackground } from './deflate';
import {
  encodeCentralHeader,
  encodeEndRecord,
  encodeLocalHeader,
  findDirectory,
  findEntryData,
  isCentralHeader,
  isEncrypted,
  readCentralHeader,
  type ZipEntry,
} from './zip-records';

/** An archive's entries by their paths. */
export type Zip = Map<string, ZipEntry>;

export const passwordProtected = problemKind({
  id: 'file-password',
  severity: 'error',
  about: 'Файл защищён паролем.',
  message: {
    ru: () => 'Файл защищён паролем. Откройте его, снимите пароль и сохраните копию.',
    en: () => 'The file is password-protected. Open it, remove the password and save a copy.',
  },
});

/** Smaller entries are not compressed, because a workbook's small parts are rewritten for each sheet that is added. */
const MIN_DEFLATED_LENGTH = 4096;

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 'PK\x03\x04');

const badDirectory = () =>
  damagedFile({ ru: 'не читается оглавление архива ZIP', en: 'the ZIP directory is unreadable' });

function readEntries(bytes: Uint8Array): Zip {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = findDirectory(view);
  if (offset === undefined) throw badDirectory();
  const zip: Zip = new Map();
  let totalSize = 0;
  while (isCentralHeader(view, offset)) {
    if (isEncrypted(view, offset)) throw new Refusal(passwordProtected({}));
    const header = readCentralHeader(view, offset);
    totalSize += header.size;
    enforceLimit('inflatedBytes', totalSize);
    const path = fromUtf8(bytes.subarray(header.nameStart, header.nameEnd)).replaceAll('\\', '/');
    const dataStart = findEntryData(view, header.localHeaderOffset);
    const stored = bytes.subarray(dataStart, dataStart + header.storedSize);
    zip.set(path, { stored, deflated: header.deflated, size: header.size, crc: header.crc });
    offset = header.end;
  }
  if (zip.size === 0) throw badDirectory();
  return zip;
}

export function readZip(bytes: Uint8Array): Zip {
  try {
    return readEntries(bytes);
  } catch (error) {
    // A `RangeError` means that an offset points outside the file.
    throw error instanceof RangeError ? badDirectory() : error;
  }
}

export const unpackedSize = (zip: Zip): number => [...zip.values()].reduce((sum, { size }) => sum + size, 0);

const badChecksum = () =>
  damagedFile({ ru: 'данные в архиве ZIP не сходятся с контрольной суммой', en: 'ZIP data fails its checksum' });

export function unpack({ stored, deflated, size, crc }: ZipEntry): Uint8Array {
  try {
    const bytes = deflated ? inflate(stored, size, 'raw') : stored;
    if (bytes.length === size && crc32(bytes) === crc) return bytes;
  } catch {
    // Data that does not inflate is reported below, like a wrong checksum.
  }
  throw badChecksum();
}

/** Unpacks each piece on another thread while the one before is being read, so that the whole is never in memory. */
export async function* unpackInBackground(entry: ZipEntry): AsyncGenerator<Uint8Array> {
  const pieces = entry.deflated ? inflateInBackground(entry.stored, entry.size) : undefined;
  if (!pieces) {
    yield unpack(entry);
    return;
  }
  let size = 0;
  let crc = 0;
  try {
    for await (const piece of pieces) {
      size += piece.length;
      if (size > entry.size) break;
      crc = crc32(piece, crc);
      yield piece;
    }
  } catch {
    throw badChecksum();
  }
  if (size !== entry.size || crc !== entry.crc) throw badChecksum();
}

export function pack(content: Uint8Array | string): ZipEntry {
  const bytes = typeof content === 'string' ? toUtf8(content) : content;
  if (bytes.length >= MIN_DEFLATED_LENGTH) return new Deflater().finish(bytes);
  return { stored: bytes, deflated: false, size: bytes.length, crc: crc32(bytes) };
}

export function packPieces(pieces: Iterable<Uint8Array>): ZipEntry {
  const deflater = new Deflater();
  for (const piece of pieces) deflater.push(piece);
  return deflater.finish();
}

/** Packs each piece on another thread while the next is being made. */
export async function packInBackground(pieces: Iterable<Uint8Array>): Promise<ZipEntry> {
  const deflater = new Deflater();
  let packing: Promise<void> | undefined;
  for (const piece of pieces) {
    await packing;
    packing = deflater.pushInBackground(piece);
  }
  await packing;
  return deflater.finish();
}

export function writeZip(zip: Zip): Uint8Array {
  const body: Uint8Array[] = [];
  const centralHeaders: Uint8Array[] = [];
  let offset = 0;
  for (const [path, entry] of zip) {
    const name = toUtf8(path);
    const localHeader = encodeLocalHeader(name, entry);
    body.push(localHeader, entry.stored);
    centralHeaders.push(encodeCentralHeader(name, entry, offset));
    offset += localHeader.length + entry.stored.length;
  }
  const directory = concat(centralHeaders);
  return concat([...body, directory, encodeEndRecord(zip.size, directory.length, offset)]);
}
