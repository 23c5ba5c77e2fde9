import { fromUtf8, withoutUtf16 } from '../../bytes/bytes';
import { pack, unpack, unpackAside, writeZip, type Zip, type ZipEntry } from '../../bytes/zip';
import { damaged } from '../../problems/refusal';
import { stretchesOf } from './stretches';
import { XmlScanner } from './xml';

export interface Relationship {
  id: string;
  /** The last word of its URI, which strict and transitional files share. */
  type: string;
  path: string;
}

export const folderOf = (path: string) => path.slice(0, path.lastIndexOf('/') + 1);

export const relationshipsPath = (path: string): string =>
  `${folderOf(path)}_rels/${path.slice(folderOf(path).length)}.rels`;

function resolve(from: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folderOf(from) + target).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** The parts of an .xlsx or .xlsm file. Parts that are not written again keep their bytes. */
export class XlsxPackage {
  readonly workbookPath: string;
  readonly sheets: { name: string; path: string }[] = [];
  readonly date1904: boolean = false;
  private readonly parts: Relationship[];

  constructor(private readonly zip: Zip) {
    this.workbookPath = this.relationships('').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
    this.parts = this.relationships(this.workbookPath);
    for (const xml = this.scan(this.workbookPath); xml.next();) {
      if (xml.opens('workbookPr')) this.date1904 ||= /^(1|true)$/.test(xml.attribute('date1904') ?? '');
      if (!xml.opens('sheet')) continue;
      const part = this.parts.find(({ id }) => id === xml.attribute('id'));
      if (!part) throw damaged({ ru: 'в книге нет одного из листов', en: 'a sheet is missing' });
      if (part.type === 'worksheet') this.sheets.push({ name: xml.attribute('name') ?? '', path: part.path });
    }
  }

  /** Part names ignore letter case, and some writers rely on that. */
  private storedName(path: string): string | undefined {
    return this.zip.has(path) ? path : [...this.zip.keys()].find((name) => name.toLowerCase() === path.toLowerCase());
  }

  private relationships(path: string): Relationship[] {
    const found: Relationship[] = [];
    if (!this.has(relationshipsPath(path))) return found;
    for (const xml = this.scan(relationshipsPath(path)); xml.next();) {
      if (!xml.opens('Relationship')) continue;
      const type = xml.attribute('Type')?.split('/').pop() ?? '';
      found.push({ id: xml.attribute('Id') ?? '', type, path: resolve(path, xml.attribute('Target') ?? '') });
    }
    return found;
  }

  has(path: string): boolean {
    return this.storedName(path) !== undefined;
  }

  pathOf(type: 'styles' | 'sharedStrings'): string | undefined {
    return this.parts.find((part) => part.type === type && this.has(part.path))?.path;
  }

  tablePaths(sheetPath: string): string[] {
    const tables = this.relationships(sheetPath).filter(({ type, path }) => type === 'table' && this.has(path));
    return tables.map(({ path }) => path);
  }

  private entry(path: string): ZipEntry {
    const entry = this.zip.get(this.storedName(path) ?? '');
    if (!entry) throw damaged({ ru: `в книге нет части ${path}`, en: `part ${path} is missing` });
    return entry;
  }

  read(path: string): Uint8Array {
    return withoutUtf16(unpack(this.entry(path)));
  }

  scanSheet(path: string): AsyncIterable<XmlScanner> {
    return stretchesOf(unpackAside(this.entry(path)));
  }

  scan(path: string): XmlScanner {
    return new XmlScanner(this.read(path));
  }

  write(path: string, content: Uint8Array | string): void {
    this.store(path, pack(content));
  }

  store(path: string, entry: ZipEntry): void {
    this.zip.set(this.storedName(path) ?? path, entry);
  }

  remove(paths: RegExp): void {
    for (const path of this.zip.keys()) if (paths.test(path)) this.zip.delete(path);
  }

  rewrite(path: string, change: (xml: string) => string): void {
    this.write(path, change(fromUtf8(this.read(path))));
  }

  toBytes(): Uint8Array {
    return writeZip(this.zip);
  }
}
