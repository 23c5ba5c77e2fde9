import { Deflate, Gunzip, Inflate } from 'fflate';
import { ByteWriter } from './byte-writer';
import { concat, startsWith } from './bytes';
import type { ZipEntry } from './zip-records';

/** Node's zlib is several times as fast as any JavaScript library. Browsers, and Node before 20.16, use fflate. */
const zlib = (globalThis as { process?: Partial<NodeJS.Process> }).process?.getBuiltinModule?.('node:zlib');

export class TooLong extends Error {}

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, '\x1f\x8b');

const MIB = 2 ** 20;
const COMPRESSION_LEVEL = 2;
const SLICE_LENGTH = 16 * 1024;
/** Less data than this takes longer to hand to another thread than to process on this one. */
const MIN_THREADED_LENGTH = MIB;

/** fflate has no limit on its output, so it is fed in slices, and the output is measured as it comes. */
function inflateInSlices(bytes: Uint8Array, maxLength: number, Stream: typeof Inflate | typeof Gunzip): Uint8Array {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const stream = new Stream((chunk: Uint8Array) => {
    length += chunk.length;
    if (length > maxLength) throw new TooLong();
    chunks.push(chunk);
  });
  for (let start = 0; start < bytes.length; start += SLICE_LENGTH) {
    const end = start + SLICE_LENGTH;
    const isLast = end >= bytes.length;
    stream.push(bytes.subarray(start, end), isLast);
  }
  return concat(chunks);
}

/** Throws `TooLong` once the output passes `maxLength` bytes, and another error on damaged data. */
export function inflate(bytes: Uint8Array, maxLength: number, wrapper: 'raw' | 'gzip'): Uint8Array {
  if (!zlib) return inflateInSlices(bytes, maxLength, wrapper === 'raw' ? Inflate : Gunzip);
  try {
    if (wrapper === 'gzip') return zlib.gunzipSync(bytes, { maxOutputLength: maxLength, chunkSize: MIB });
    // Raw data is a ZIP entry, which states its size. One chunk of that size saves joining many.
    // The margins are there because zlib takes no limit below 1 and no chunk size below 64.
    return zlib.inflateRawSync(bytes, { maxOutputLength: maxLength + 1, chunkSize: maxLength + 64 });
  } catch (error) {
    throw error instanceof RangeError ? new TooLong() : error;
  }
}

/** Inflates piece by piece on another thread. Returns `undefined` without Node's zlib, or if the data is small. */
export function inflateInBackground(bytes: Uint8Array, size: number): AsyncIterable<Uint8Array> | undefined {
  if (!zlib || size <= MIN_THREADED_LENGTH) return undefined;
  const options = { chunkSize: MIB, readableHighWaterMark: 2 * MIB };
  return zlib.createInflateRaw(options).end(bytes);
}

/** Deflates data that comes in pieces, so that the whole of it is never in memory. */
export class Deflater {
  private readonly chunks: Uint8Array[] = [];
  private readonly fflateStream = zlib
    ? undefined
    : new Deflate({ level: COMPRESSION_LEVEL }, (chunk) => this.chunks.push(chunk));
  /** Holds a copy of the piece that another thread is deflating. */
  private readonly threadInput = new ByteWriter();
  private size = 0;
  private crc = 0;

  push(bytes: Uint8Array, isLast = false): void {
    this.updateSizeAndCrc(bytes);
    if (zlib) {
      // Each piece is deflated separately. All except the last end in a sync flush, so they join into one stream.
      const finishFlush = isLast ? zlib.constants.Z_FINISH : zlib.constants.Z_SYNC_FLUSH;
      this.chunks.push(zlib.deflateRawSync(bytes, { level: COMPRESSION_LEVEL, finishFlush }));
    } else {
      this.fflateStream?.push(bytes.slice(), isLast);
    }
  }

  /**
   * Does what `push` does, on another thread where there is one. The caller may overwrite the bytes at once, but must
   * await the result before it pushes the next piece.
   */
  async pushInBackground(bytes: Uint8Array): Promise<void> {
    if (!zlib || bytes.length < MIN_THREADED_LENGTH) {
      this.push(bytes);
      return;
    }
    this.updateSizeAndCrc(bytes);
    this.threadInput.bytes(bytes);
    // With room for all its output in one chunk, the other thread need not wait for this one to ask for more.
    const options = { level: COMPRESSION_LEVEL, finishFlush: zlib.constants.Z_SYNC_FLUSH, chunkSize: bytes.length };
    const deflated = await new Promise<Uint8Array>((resolve, reject) => {
      zlib.deflateRaw(this.threadInput.take(), options, (error, result) => {
        if (error) reject(error);
        else resolve(result);
      });
    });
    this.chunks.push(deflated);
  }

  private updateSizeAndCrc(bytes: Uint8Array): void {
    this.size += bytes.length;
    this.crc = crc32(bytes, this.crc);
  }

  finish(lastPiece: Uint8Array = new Uint8Array()): ZipEntry {
    this.push(lastPiece, true);
    return { stored: concat(this.chunks), deflated: true, size: this.size, crc: this.crc };
  }
}

const CRC_POLYNOMIAL = 0xedb88320;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? CRC_POLYNOMIAL ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** The checksum of ZIP and gzip (RFC 1952, section 8). `previousCrc` is the checksum of the preceding data. */
export function crc32(bytes: Uint8Array, previousCrc = 0): number {
  if (zlib) return zlib.crc32(bytes, previousCrc);
  let crc = ~previousCrc;
  for (let offset = 0; offset < bytes.length; offset++) crc = CRC_TABLE[(crc ^ bytes[offset]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
