import { fromLatin1 } from '../bytes/bytes';
import { enforce } from '../problems/limits';
import {
  APOSTROPHE,
  CLOSE,
  EQUALS,
  HASH,
  isDigit,
  isNameByte,
  OPEN,
  SEMICOLON,
  skipBlanks,
  SLASH,
  STAR,
  stringEnd,
} from './lexical';

/** A complex instance is indexed under this mark and the name of its first part. */
export const COMPLEX = '(';
/** The entity of an instance whose brackets or apostrophes do not balance. */
export const BROKEN = '?';

/** Instance numbers below this are looked up in an array. */
const DENSE_IDS = 1 << 26;

const SIGNIFICANT = new Uint8Array(256);
for (const byte of [APOSTROPHE, OPEN, CLOSE, HASH, SEMICOLON, SLASH, EQUALS]) SIGNIFICANT[byte] = 1;

/** The engine's one copy of a property name, which it compares with literals and hashes at once. */
const interned = (name: string) => Object.keys({ [name]: 0 })[0]!;

function grown(old: Uint32Array, length: number): Uint32Array {
  const array = new Uint32Array(length);
  array.set(old);
  return array;
}

/**
 * Where each instance of a file is and what entity it has, from one pass that parses no value. Instances are known
 * by ordinal, their place in the file. It is plain and imperative because it sees every byte: see docs/performance.md.
 */
export class InstanceIndex {
  count = 0;
  highestId = 0;
  readonly entityNames = [BROKEN];
  /** Ordinals of instances whose number an earlier one already has. */
  readonly repeated = new Set<number>();
  private starts: Uint32Array;
  private entities: Uint32Array;
  /** Ordinal + 1 by instance number. Untouched pages of these arrays cost no memory. */
  private readonly dense: Uint32Array;
  private readonly sparse = new Map<number, number>();
  private readonly referenced: Uint8Array;
  private readonly sparseReferenced = new Set<number>();
  highestReference = 0;
  private readonly byHash = new Map<number, number>();
  private readonly byName = new Map<string, number>();
  private readonly spellings: Uint8Array[] = [];
  private balanced = true;

  constructor(private readonly bytes: Uint8Array) {
    const ids = Math.min(DENSE_IDS, bytes.length + 1024);
    this.dense = new Uint32Array(ids);
    this.referenced = new Uint8Array(ids);
    this.starts = new Uint32Array(1024 + (bytes.length >> 5));
    this.entities = new Uint32Array(this.starts.length);
  }

  /** Indexes the instance whose `#` is at `start`, and returns the offset after it. */
  add(start: number): number {
    const { bytes } = this;
    const id = this.idAt(start);
    const body = skipBlanks(bytes, this.bodyAt(start));
    let at = bytes[body] === OPEN ? skipBlanks(bytes, body + 1) : body;
    let hash = at - body;
    for (let byte; isNameByte((byte = bytes[at]!)); at++) hash = (Math.imul(hash, 31) + byte) & 0x3fffffff;
    const entity = at === body ? 0 : this.entityCode(hash, body, at);
    const end = this.scan(at, bytes[body] === OPEN ? 1 : 0);
    if (this.count === this.starts.length) {
      this.starts = grown(this.starts, this.count * 2);
      this.entities = grown(this.entities, this.count * 2);
    }
    this.starts[this.count] = start;
    this.entities[this.count] = this.balanced ? entity : 0;
    if (this.ordinalOf(id) >= 0) this.repeated.add(this.count);
    else if (id < this.dense.length) this.dense[id] = this.count + 1;
    else this.sparse.set(id, this.count);
    if (id > this.highestId) this.highestId = id;
    enforce('instances', ++this.count + this.sparse.size * 2);
    return end;
  }

  private entityCode(hash: number, start: number, end: number): number {
    const { bytes } = this;
    const known = this.byHash.get(hash);
    const spelling = known === undefined ? undefined : this.spellings[known];
    if (spelling?.length === end - start) {
      let at = 0;
      while (at < spelling.length && spelling[at] === bytes[start + at]) at++;
      if (at === spelling.length) return known!;
    }
    const name = fromLatin1(bytes, start, end)
      .replace(/\/\*[^]*?\*\/|[^!-~]/g, '')
      .toUpperCase();
    const code = this.byName.get(name) ?? this.entityNames.push(interned(name)) - 1;
    this.byName.set(name, code);
    this.byHash.set(hash, code);
    this.spellings[code] = bytes.subarray(start, end);
    return code;
  }

  /** Runs to the end of an instance, noting what it refers to and whether it is whole. */
  private scan(from: number, opened = 0): number {
    const { bytes, referenced } = this;
    const { length } = bytes;
    let depth = opened;
    let lastHash = from;
    this.balanced = false;
    for (let at = from; at < length; at++) {
      const byte = bytes[at]!;
      if (SIGNIFICANT[byte] === 0) continue;
      if (byte === OPEN) depth++;
      else if (byte === CLOSE) depth--;
      else if (byte === HASH) {
        lastHash = at;
        let id = 0;
        while (isDigit(bytes[at + 1]!)) id = id * 10 + bytes[++at]! - 48;
        if (id >= referenced.length) enforce('instances', this.sparseReferenced.add(id).size * 3);
        else referenced[id] = 1;
        if (id > this.highestReference) this.highestReference = id;
      } else if (byte === APOSTROPHE) {
        at = stringEnd(bytes, at);
        if (bytes[at] !== APOSTROPHE) return at;
      } else if (byte === SEMICOLON) {
        this.balanced = depth === 0;
        return at + 1;
      } else if (byte === EQUALS) {
        // A lost semicolon: the next instance has begun.
        if (lastHash > from) return lastHash;
      } else if (bytes[at + 1] === STAR) at = skipBlanks(bytes, at) - 1;
    }
    return length;
  }

  private idAt(start: number): number {
    let id = 0;
    for (let at = start + 1; isDigit(this.bytes[at]!); at++) id = id * 10 + this.bytes[at]! - 48;
    return id;
  }

  private bodyAt(start: number): number {
    let at = start + 1;
    while (isDigit(this.bytes[at]!)) at++;
    return skipBlanks(this.bytes, at) + 1;
  }

  /** -1 if the file has no such instance. */
  ordinalOf(id: number): number {
    return id < this.dense.length ? this.dense[id]! - 1 : (this.sparse.get(id) ?? -1);
  }

  id(ordinal: number): number {
    return this.idAt(this.start(ordinal));
  }

  start(ordinal: number): number {
    return this.starts[ordinal]!;
  }

  /** The offset after `=`. */
  body(ordinal: number): number {
    return this.bodyAt(this.start(ordinal));
  }

  /** The offset after `;`. */
  end(ordinal: number): number {
    return this.scan(this.body(ordinal));
  }

  /** An index into `entityNames`. */
  entityCodeOf(ordinal: number): number {
    return this.entities[ordinal]!;
  }

  entity(ordinal: number): string {
    return this.entityNames[this.entities[ordinal]!]!;
  }

  /** The numbers that something refers to and no instance has. */
  missingIds(): Set<number> {
    const missing = new Set([...this.sparseReferenced].filter((id) => !this.sparse.has(id)));
    const last = Math.min(this.highestReference, this.referenced.length - 1);
    for (let id = 0; id <= last && missing.size < 1e6; id++) {
      if (this.referenced[id] === 1 && this.dense[id] === 0) missing.add(id);
    }
    return missing;
  }
}
