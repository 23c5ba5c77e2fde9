import { Deflate, Gunzip, Inflate } from 'fflate';
import { ByteWriter } from './byte-writer';
import { concat, startsWith } from './bytes';

/** Node's zlib is several times as fast as any in JavaScript. Browsers, and Node before 20.16, use fflate. */
const zlib = (globalThis as { process?: Partial<NodeJS.Process> }).process?.getBuiltinModule?.('node:zlib');

export class TooLong extends Error {}

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, '\x1f\x8b');

const LEVEL = 2;
const SLICE = 1 << 14;
/** Less than this is done sooner than it is handed to another thread. */
const WORTH_A_THREAD = 1 << 20;

function inflateInSlices(bytes: Uint8Array, most: number, Stream: typeof Inflate | typeof Gunzip): Uint8Array {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const stream = new Stream((chunk: Uint8Array) => {
    if ((length += chunk.length) > most) throw new TooLong();
    chunks.push(chunk);
  });
  for (let at = 0; at < bytes.length; at += SLICE)
    stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
  return concat(chunks);
}

/** A ZIP entry states its size, so one chunk of that size saves joining many. */
const ofSize = (size: number) => ({ maxOutputLength: size + 1, chunkSize: size + 64 });

/** Throws `TooLong` once the output passes `most` bytes, and another error on damaged data. */
export function inflate(bytes: Uint8Array, most: number, wrapper: 'raw' | 'gzip'): Uint8Array {
  if (!zlib) return inflateInSlices(bytes, most, wrapper === 'raw' ? Inflate : Gunzip);
  try {
    return wrapper === 'raw'
      ? zlib.inflateRawSync(bytes, ofSize(most))
      : zlib.gunzipSync(bytes, { maxOutputLength: most, chunkSize: 1 << 20 });
  } catch (error) {
    throw error instanceof RangeError ? new TooLong() : error;
  }
}

/** Inflates piece by piece on another thread, where there is one and the data is worth it. */
export function inflateAside(bytes: Uint8Array, size: number): AsyncIterable<Uint8Array> | undefined {
  const options = { chunkSize: WORTH_A_THREAD, readableHighWaterMark: 2 * WORTH_A_THREAD };
  return size > WORTH_A_THREAD ? zlib?.createInflateRaw(options).end(bytes) : undefined;
}

/** Pieces that end in a flush rather than a last block join into one stream. */
const pieceOptions = (isLast: boolean) => ({
  level: LEVEL,
  finishFlush: zlib?.constants[isLast ? 'Z_FINISH' : 'Z_SYNC_FLUSH'],
});

/** Deflates data that comes in pieces, so that the whole of it is never in memory. */
export class Deflater {
  private readonly chunks: Uint8Array[] = [];
  private readonly stream = zlib ? undefined : new Deflate({ level: LEVEL }, (chunk) => this.chunks.push(chunk));
  private readonly held = new ByteWriter();
  private size = 0;
  private crc = 0;

  push(bytes: Uint8Array, isLast = false): void {
    this.count(bytes);
    this.stream?.push(bytes.slice(), isLast);
    if (zlib) this.chunks.push(zlib.deflateRawSync(bytes, pieceOptions(isLast)));
  }

  /** As `push`, on another thread where there is one. The bytes are free at once, and the next piece must wait for this. */
  async pushAside(bytes: Uint8Array): Promise<void> {
    if (!zlib || bytes.length < WORTH_A_THREAD) return this.push(bytes);
    this.count(bytes);
    this.held.bytes(bytes);
    // With room for all its output, the thread need not wait for this one to ask for more.
    const options = { ...pieceOptions(false), chunkSize: bytes.length };
    const deflated = await new Promise<Uint8Array>((resolve, reject) =>
      zlib.deflateRaw(this.held.take(), options, (error, result) => (error ? reject(error) : resolve(result))),
    );
    this.chunks.push(deflated);
  }

  private count(bytes: Uint8Array): void {
    this.size += bytes.length;
    this.crc = crc32(bytes, this.crc);
  }

  finish(last: Uint8Array = new Uint8Array()): { stored: Uint8Array; deflated: true; size: number; crc: number } {
    this.push(last, true);
    return { stored: concat(this.chunks), deflated: true, size: this.size, crc: this.crc };
  }
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function crc32(bytes: Uint8Array, earlier = 0): number {
  if (zlib) return zlib.crc32(bytes, earlier);
  let crc = ~earlier;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]!) & 255]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
