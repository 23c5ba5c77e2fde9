// The binary records of a ZIP file, as PKWARE's APPNOTE.TXT lays them out. Every field is little-endian.
// A record that lies outside the file makes a reading function throw the `RangeError` of `DataView`.
import { concat } from './bytes';

/** An entry as it is stored, so that an untouched one is copied without being inflated. */
export interface ZipEntry {
  stored: Uint8Array;
  deflated: boolean;
  size: number;
  crc: number;
}

// Each record has a signature, a fixed part of some length, and fields at these offsets.
const LOCAL_HEADER = { signature: 0x04034b50, length: 30, nameLength: 26, extraLength: 28 };
const CENTRAL_HEADER = {
  signature: 0x02014b50,
  length: 46,
  flags: 8,
  method: 10,
  crc: 16,
  storedSize: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  localHeaderOffset: 42,
};
const END_RECORD = { signature: 0x06054b50, length: 22, directoryOffset: 16 };
const ZIP64_LOCATOR = { signature: 0x07064b50, length: 20, endRecordOffset: 8 };
const ZIP64_END_RECORD = { directoryOffset: 48 };
const EXTRA_FIELD = { length: 4, dataLength: 2 };

const ZIP64_FIELD_ID = 1;
/** A 32-bit field holds this when its value is in the ZIP64 extra field. */
const IN_ZIP64 = 0xffffffff;
/** Only the archive's comment, of 65,535 bytes at most, may follow the end record. */
const END_SEARCH_LENGTH = 66_000;

const ENCRYPTED_FLAG = 1;
const UTF8_NAMES_FLAG = 0x800;
const STORE_METHOD = 0;
const DEFLATE_METHOD = 8;
const VERSION_2_0 = 20;
const FIRST_OF_JANUARY_1980 = 0x21;

const readUint16 = (view: DataView, offset: number) => view.getUint16(offset, true);
const readUint32 = (view: DataView, offset: number) => view.getUint32(offset, true);

/** Returns the offset of the central directory, if the file has an end record. */
export function findDirectory(view: DataView): number | undefined {
  const searchLimit = Math.max(0, view.byteLength - END_SEARCH_LENGTH);
  for (let record = view.byteLength - END_RECORD.length; record >= searchLimit; record--) {
    if (readUint32(view, record) !== END_RECORD.signature) continue;
    const locator = record - ZIP64_LOCATOR.length;
    const isZip64 = locator >= 0 && readUint32(view, locator) === ZIP64_LOCATOR.signature;
    if (!isZip64) return readUint32(view, record + END_RECORD.directoryOffset);
    const zip64Record = readUint32(view, locator + ZIP64_LOCATOR.endRecordOffset);
    return readUint32(view, zip64Record + ZIP64_END_RECORD.directoryOffset);
  }
  return undefined;
}

export const isCentralHeader = (view: DataView, offset: number): boolean =>
  readUint32(view, offset) === CENTRAL_HEADER.signature;

export const isEncrypted = (view: DataView, header: number): boolean =>
  (readUint16(view, header + CENTRAL_HEADER.flags) & ENCRYPTED_FLAG) !== 0;

/** What the central directory says of an entry. Offsets count from the start of the file. */
interface CentralHeader {
  nameStart: number;
  nameEnd: number;
  deflated: boolean;
  crc: number;
  size: number;
  storedSize: number;
  localHeaderOffset: number;
  /** Where the next record starts. */
  end: number;
}

/** Returns the offset of the ZIP64 field's data, among the extra fields between `start` and `end`. */
function findZip64Data(view: DataView, start: number, end: number): number {
  let field = start;
  while (field + EXTRA_FIELD.length <= end && readUint16(view, field) !== ZIP64_FIELD_ID) {
    field += EXTRA_FIELD.length + readUint16(view, field + EXTRA_FIELD.dataLength);
  }
  return field + EXTRA_FIELD.length;
}

export function readCentralHeader(view: DataView, header: number): CentralHeader {
  const nameStart = header + CENTRAL_HEADER.length;
  const nameEnd = nameStart + readUint16(view, header + CENTRAL_HEADER.nameLength);
  const extraEnd = nameEnd + readUint16(view, header + CENTRAL_HEADER.extraLength);

  let nextZip64Value = findZip64Data(view, nameEnd, extraEnd);
  function readWideField(field: number): number {
    const value = readUint32(view, header + field);
    if (value !== IN_ZIP64) return value;
    const wideValue = view.getBigUint64(nextZip64Value, true);
    nextZip64Value += 8;
    return Number(wideValue);
  }
  // The ZIP64 field holds only the values that overflow, and holds them in this order.
  const size = readWideField(CENTRAL_HEADER.size);
  const storedSize = readWideField(CENTRAL_HEADER.storedSize);
  const localHeaderOffset = readWideField(CENTRAL_HEADER.localHeaderOffset);

  return {
    nameStart,
    nameEnd,
    deflated: readUint16(view, header + CENTRAL_HEADER.method) !== STORE_METHOD,
    crc: readUint32(view, header + CENTRAL_HEADER.crc),
    size,
    storedSize,
    localHeaderOffset,
    end: extraEnd + readUint16(view, header + CENTRAL_HEADER.commentLength),
  };
}

/** Returns the offset of the data that follows a local header. */
export function findEntryData(view: DataView, header: number): number {
  const nameLength = readUint16(view, header + LOCAL_HEADER.nameLength);
  const extraLength = readUint16(view, header + LOCAL_HEADER.extraLength);
  return header + LOCAL_HEADER.length + nameLength + extraLength;
}

const uint16 = (value: number) => Uint8Array.of(value, value >>> 8);
const uint32 = (value: number) => Uint8Array.of(value, value >>> 8, value >>> 16, value >>> 24);

/** The fields that local and central headers share. The date is fixed, so that equal content gives equal bytes. */
function entryFields(name: Uint8Array, { stored, deflated, size, crc }: ZipEntry): Uint8Array {
  return concat([
    uint16(VERSION_2_0), // version needed to extract
    uint16(UTF8_NAMES_FLAG),
    uint16(deflated ? DEFLATE_METHOD : STORE_METHOD),
    uint16(0), // time of day
    uint16(FIRST_OF_JANUARY_1980),
    uint32(crc),
    uint32(stored.length),
    uint32(size),
    uint16(name.length),
    uint16(0), // length of the extra fields
  ]);
}

export function encodeLocalHeader(name: Uint8Array, entry: ZipEntry): Uint8Array {
  return concat([uint32(LOCAL_HEADER.signature), entryFields(name, entry), name]);
}

export function encodeCentralHeader(name: Uint8Array, entry: ZipEntry, localHeaderOffset: number): Uint8Array {
  return concat([
    uint32(CENTRAL_HEADER.signature),
    uint16(VERSION_2_0), // version made by
    entryFields(name, entry),
    uint16(0), // length of the comment
    uint16(0), // disk number
    uint16(0), // internal attributes
    uint32(0), // external attributes
    uint32(localHeaderOffset),
    name,
  ]);
}

export function encodeEndRecord(entryCount: number, directoryLength: number, directoryOffset: number): Uint8Array {
  return concat([
    uint32(END_RECORD.signature),
    uint16(0), // number of this disk
    uint16(0), // disk on which the directory starts
    uint16(entryCount), // on this disk
    uint16(entryCount), // on all disks
    uint32(directoryLength),
    uint32(directoryOffset),
    uint16(0), // length of the comment
  ]);
}
