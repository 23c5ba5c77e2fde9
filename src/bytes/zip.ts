// fflate's own ZIP reader checks no checksum and does not stop at the stated size, so the container is read here.
import { problemKind } from '../problems/finding';
import { enforce } from '../problems/limits';
import { damaged, Refusal } from '../problems/refusal';
import { concat, fromUtf8, startsWith, toUtf8 } from './bytes';
import { crc32, Deflater, inflate, inflateAside } from './deflate';

/** An entry as it is stored, so that an untouched one is copied without being inflated. */
export interface ZipEntry {
  stored: Uint8Array;
  deflated: boolean;
  size: number;
  crc: number;
}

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

const LOCAL_HEADER = 0x04034b50;
const CENTRAL_HEADER = 0x02014b50;
const END_RECORD = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const IN_ZIP64 = 0xffffffff;
/** A workbook's small parts are rewritten for each sheet that is added. */
const WORTH_DEFLATING = 4096;

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 'PK\x03\x04');

const noDirectory = () => damaged({ ru: 'не читается оглавление архива ZIP', en: 'the ZIP directory is unreadable' });

function findDirectory(view: DataView): number {
  for (let at = view.byteLength - 22; at >= Math.max(0, view.byteLength - 66_000); at--) {
    if (view.getUint32(at, true) !== END_RECORD) continue;
    if (at < 20 || view.getUint32(at - 20, true) !== ZIP64_LOCATOR) return view.getUint32(at + 16, true);
    return view.getUint32(view.getUint32(at - 12, true) + 48, true);
  }
  throw noDirectory();
}

/** Size, stored size and offset. Those that overflow their fields follow, in this order, in extra field 1. */
function extents(view: DataView, header: number): number[] {
  let extra = header + 46 + view.getUint16(header + 28, true);
  const end = extra + view.getUint16(header + 30, true);
  while (extra + 4 <= end && view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  let wide = extra - 4;
  return [24, 20, 42]
    .map((field) => view.getUint32(header + field, true))
    .map((value) => (value === IN_ZIP64 ? Number(view.getBigUint64((wide += 8), true)) : value));
}

export function readZip(bytes: Uint8Array): Zip {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const zip: Zip = new Map();
  let total = 0;
  try {
    for (let at = findDirectory(view); view.getUint32(at, true) === CENTRAL_HEADER;) {
      if (view.getUint16(at + 8, true) & 1) throw new Refusal(passwordProtected({}));
      const [size = 0, storedSize = 0, offset = 0] = extents(view, at);
      enforce('inflatedBytes', (total += size));
      const nameEnd = at + 46 + view.getUint16(at + 28, true);
      const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
      zip.set(fromUtf8(bytes.subarray(at + 46, nameEnd)).replaceAll('\\', '/'), {
        stored: bytes.subarray(start, start + storedSize),
        deflated: view.getUint16(at + 10, true) !== 0,
        size,
        crc: view.getUint32(at + 16, true),
      });
      at = nameEnd + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
    }
  } catch (error) {
    throw error instanceof RangeError ? noDirectory() : error;
  }
  if (zip.size === 0) throw noDirectory();
  return zip;
}

export const unpackedSize = (zip: Zip): number => [...zip.values()].reduce((sum, { size }) => sum + size, 0);

const badChecksum = () =>
  damaged({ ru: 'данные в архиве ZIP не сходятся с контрольной суммой', en: 'ZIP data fails its checksum' });

export function unpack({ stored, deflated, size, crc }: ZipEntry): Uint8Array {
  try {
    const bytes = deflated ? inflate(stored, size, 'raw') : stored;
    if (bytes.length === size && crc32(bytes) === crc) return bytes;
  } catch {
    // Reported below, like a wrong checksum.
  }
  throw badChecksum();
}

/** Unpacks each piece on another thread while the last is being read, so that the whole is never in memory. */
export async function* unpackAside(entry: ZipEntry): AsyncGenerator<Uint8Array> {
  const pieces = entry.deflated && inflateAside(entry.stored, entry.size);
  if (!pieces) {
    yield unpack(entry);
    return;
  }
  let [size, crc] = [0, 0];
  try {
    for await (const piece of pieces) {
      if ((size += piece.length) > entry.size) break;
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
  if (bytes.length < WORTH_DEFLATING) return { stored: bytes, deflated: false, size: bytes.length, crc: crc32(bytes) };
  return new Deflater().finish(bytes);
}

export function packPieces(pieces: Iterable<Uint8Array>): ZipEntry {
  const deflater = new Deflater();
  for (const piece of pieces) deflater.push(piece);
  return deflater.finish();
}

/** Packs each piece on another thread while the next is being made. */
export async function packAside(pieces: Iterable<Uint8Array>): Promise<ZipEntry> {
  const deflater = new Deflater();
  let packing: Promise<void> | undefined;
  for (const piece of pieces) {
    await packing;
    packing = deflater.pushAside(piece);
  }
  await packing;
  return deflater.finish();
}

/** Little-endian fields, each given with its width in bytes. */
function record(...fields: [width: 2 | 4, value: number][]): Uint8Array {
  return Uint8Array.from(
    fields.flatMap(([width, value]) => [0, 8, 16, 24].slice(0, width).map((shift) => value >>> shift)),
  );
}

const UTF8_NAMES = 0x800;
const JANUARY_1980 = 0x21;

/** Every entry gets one fixed date, so that the same content gives the same bytes. */
export function writeZip(zip: Zip): Uint8Array {
  const body: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const [path, { stored, deflated, size, crc }] of zip) {
    const name = toUtf8(path);
    const shared = concat([
      record([2, 20], [2, UTF8_NAMES], [2, deflated ? 8 : 0], [2, 0], [2, JANUARY_1980]),
      record([4, crc], [4, stored.length], [4, size], [2, name.length], [2, 0]),
    ]);
    body.push(record([4, LOCAL_HEADER]), shared, name, stored);
    directory.push(record([4, CENTRAL_HEADER], [2, 20]), shared, record([4, 0], [2, 0], [4, 0], [4, offset]), name);
    offset += 30 + name.length + stored.length;
  }
  const listing = concat(directory);
  const end = record([4, END_RECORD], [4, 0], [2, zip.size], [2, zip.size], [4, listing.length], [4, offset], [2, 0]);
  return concat([...body, listing, end]);
}
