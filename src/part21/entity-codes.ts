import { fromLatin1 } from '../bytes/bytes';

/** Comments and blanks, which may stand between the `(` of a complex instance and the name of its first part. */
const COMMENTS_AND_BLANKS = /\/\*[^]*?\*\/|[^!-~]/g;

/** Returns the JavaScript engine's shared copy of a string, which is faster to hash and to compare with literals. */
const intern = (name: string) => Object.keys({ [name]: 0 })[0]!;

/** Numbers the entity names of a file, so that indexing an instance of a known entity makes no string. */
export class EntityCodes {
  private readonly codesByHash = new Map<number, number>();
  private readonly codesByName = new Map<string, number>();
  /** For each code, the bytes with which the file last spelt the name. */
  private readonly spellings: Uint8Array[] = [];

  constructor(
    private readonly bytes: Uint8Array,
    /** The name for each code, in upper case. New names are appended to this array. */
    private readonly names: string[],
  ) {}

  /** The code of the name from `start` to `end`. The caller computes `hash` while it looks for the end of the name. */
  codeOf(start: number, end: number, hash: number): number {
    const candidate = this.codesByHash.get(hash);
    if (candidate !== undefined && this.isSpeltAt(candidate, start, end)) return candidate;

    const name = fromLatin1(this.bytes, start, end).replace(COMMENTS_AND_BLANKS, '').toUpperCase();
    let code = this.codesByName.get(name);
    if (code === undefined) {
      code = this.names.length;
      this.names.push(intern(name));
      this.codesByName.set(name, code);
    }
    this.codesByHash.set(hash, code);
    this.spellings[code] = this.bytes.subarray(start, end);
    return code;
  }

  private isSpeltAt(code: number, start: number, end: number): boolean {
    const { bytes } = this;
    const spelling = this.spellings[code]!;
    if (spelling.length !== end - start) return false;
    for (let index = 0; index < spelling.length; index++) {
      if (spelling[index] !== bytes[start + index]) return false;
    }
    return true;
  }
}
