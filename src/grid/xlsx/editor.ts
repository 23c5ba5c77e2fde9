import { concat, fromLatin1, fromUtf8 } from '../../bytes/bytes';
import { pack, packAside, packPieces, type ZipEntry } from '../../bytes/zip';
import type { NewSheet } from './new-sheet';
import { folderOf, relationshipsPath, XlsxPackage } from './package';
import { patchSheet, type CellPatch } from './patch';
import { MAIN, SheetXml } from './sheet-xml';
import { blankStyles, readStyles, StyleSheet, type CellStyle } from './styles';
import { appendTo, lastSheetIn, withActiveSheet, withFilter, withRecalculation, withSheetShown } from './workbook-xml';
import { escapeXml } from './xml';

const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const TYPES = '[Content_Types].xml';
const [PLAIN, WITH_MACROS] = [`${CONTENT}.sheet.main+xml`, 'application/vnd.ms-excel.sheet.macroEnabled.main+xml'];

/** Changes a workbook file in place: whatever is not changed keeps its XML. */
export class XlsxEditor {
  private readonly styles: StyleSheet;
  private readonly stylesPath: string;

  constructor(
    private readonly file: XlsxPackage,
    font?: CellStyle['font'],
  ) {
    this.stylesPath = file.pathOf('styles') ?? this.addPart('styles', pack(blankStyles(font))).path;
    this.styles = new StyleSheet(fromUtf8(file.read(this.stylesPath)));
  }

  /** Column widths count in digits of `font`. */
  static empty(font?: CellStyle['font']): XlsxEditor {
    const parts = {
      [TYPES]:
        `<Types xmlns="${PACKAGE}/content-types">` +
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
        `<Override PartName="/xl/workbook.xml" ContentType="${PLAIN}"/></Types>`,
      '_rels/.rels':
        `<Relationships xmlns="${PACKAGE}/relationships">` +
        `<Relationship Id="rId1" Type="${OFFICE}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
      'xl/workbook.xml': `<workbook xmlns="${MAIN}"><bookViews><workbookView/></bookViews><sheets></sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${PACKAGE}/relationships"></Relationships>`,
    };
    return new XlsxEditor(
      new XlsxPackage(new Map(Object.entries(parts).map(([path, xml]) => [path, pack(xml)]))),
      font,
    );
  }

  /** The file of a new workbook. */
  static async create(sheets: Iterable<NewSheet>, font?: CellStyle['font']): Promise<Uint8Array> {
    const editor = XlsxEditor.empty(font);
    for (const sheet of sheets) {
      const xml = new SheetXml(sheet, editor.styles);
      editor.list(xml, await packAside(xml.pieces()));
    }
    return editor.toBytes();
  }

  private addPart(type: 'styles' | 'worksheet', entry: ZipEntry): { id: string; path: string } {
    const { file } = this;
    // Any name is legal, but exceljs and others look only for the usual ones.
    const folder = folderOf(file.workbookPath);
    const nameOf = (serial: number) =>
      type === 'worksheet' ? `worksheets/sheet${serial}.xml` : `styles${serial > 1 ? serial : ''}.xml`;
    let serial = 1;
    while (file.has(folder + nameOf(serial))) serial++;
    const [id, path] = [`${type}${serial}`, folder + nameOf(serial)];
    file.store(path, entry);
    file.rewrite(TYPES, appendTo('Types', `Override PartName="/${path}" ContentType="${CONTENT}.${type}+xml"`));
    const relationship = `Relationship Id="${id}" Type="${OFFICE}/${type}" Target="${nameOf(serial)}"`;
    file.rewrite(relationshipsPath(file.workbookPath), appendTo('Relationships', relationship));
    return { id, path };
  }

  has(name: string): boolean {
    return this.file.sheets.some((sheet) => sheet.name === name);
  }

  private pathOf(name: string): string {
    const sheet = this.file.sheets.find((each) => each.name === name);
    if (!sheet) throw new Error(`No sheet named ${name}`);
    return sheet.path;
  }

  /** Returns the patches that were left out because they would have replaced a formula. */
  patch(sheet: string, patches: CellPatch[]): CellPatch[] {
    const path = this.pathOf(sheet);
    const { xml, refused } = patchSheet(this.file.read(path), patches, this.styles, readStyles(this.file).formats);
    this.file.write(path, xml);
    // Excel then calculates the formulas whose results were dropped, even in manual mode.
    if (patches.some(({ value }) => value !== undefined))
      this.file.rewrite(this.file.workbookPath, (book) => withSheetShown(withRecalculation(book), sheet));
    return refused;
  }

  /** Adds a last sheet, under a numbered name if its own is taken. */
  addSheet(sheet: NewSheet): void {
    const xml = new SheetXml(sheet, this.styles);
    this.list(xml, packPieces(xml.pieces()));
  }

  private list({ sheet: { name, hidden }, filtered: lastCell }: SheetXml, entry: ZipEntry): void {
    const { file } = this;
    const { id, path } = this.addPart('worksheet', entry);
    const legal = name.replace(/[\\/?*[\]:]/g, '_').slice(0, 31);
    let free = legal;
    const isTaken = () => file.sheets.some((other) => other.name.toLowerCase() === free.toLowerCase());
    for (let serial = 2; isTaken(); serial++) free = `${legal.slice(0, 26)} ${serial}`;
    file.sheets.push({ name: free, path });
    file.rewrite(file.workbookPath, (xml) => {
      const sheetId = Math.max(0, ...[...xml.matchAll(/sheetId=["'](\d+)/g)].map((match) => Number(match[1]))) + 1;
      return appendTo(
        'sheets',
        `sheet name="${escapeXml(free)}" sheetId="${sheetId}"${hidden ? ' state="hidden"' : ''} xmlns:r="${OFFICE}" r:id="${id}"`,
      )(xml);
    });
    if (lastCell) file.rewrite(file.workbookPath, (xml) => withFilter(xml, lastSheetIn(xml), free, lastCell));
  }

  /** Makes the workbook open on its last sheet. */
  activateLastSheet(): void {
    const { file } = this;
    // Two selected sheets would be edited together.
    for (const { path } of file.sheets) {
      const bytes = file.read(path);
      const selected = /\stabSelected=["'](1|true)["']/.exec(fromLatin1(bytes, 0, Math.min(bytes.length, 4096)));
      if (selected)
        file.write(
          path,
          concat([bytes.subarray(0, selected.index), bytes.subarray(selected.index + selected[0].length)]),
        );
    }
    file.rewrite(file.workbookPath, (xml) => withActiveSheet(xml, lastSheetIn(xml)));
  }

  get hasMacros(): boolean {
    return fromUtf8(this.file.read(TYPES)).includes(WITH_MACROS);
  }

  /** Makes the file an .xlsm or an .xlsx, since Excel opens none whose name says otherwise. An .xlsx loses its macros. */
  allowMacros(isAllowed: boolean): void {
    const { file } = this;
    const [from, to] = isAllowed ? [PLAIN, WITH_MACROS] : [WITH_MACROS, PLAIN];
    const withoutMacros = (xml: string) => (isAllowed ? xml : xml.replace(/<[\w:]+\s[^>]*vbaProject[^>]*>/gi, ''));
    file.rewrite(TYPES, (xml) => withoutMacros(xml.replace(from, to)));
    file.rewrite(relationshipsPath(file.workbookPath), withoutMacros);
    if (!isAllowed) file.remove(/vbaProject/i);
  }

  toBytes(): Uint8Array {
    this.file.write(this.stylesPath, this.styles.xml);
    return this.file.toBytes();
  }
}
