import { concat, fromLatin1, fromUtf8 } from '../../bytes/bytes';
import { pack } from '../../bytes/zip';
import { address, type Scalar } from '../grid';
import { cellXml } from './cell-xml';
import { fillSheet } from './fill';
import { folderOf, relationshipsPath, XlsxPackage } from './package';
import { patchSheet, type CellPatch } from './patch';
import { BLANK_STYLES, StyleSheet, type Look } from './styles';
import { appendTo, lastSheetIn, sheetReference, withActiveSheet, withFilter } from './workbook-xml';
import { escapeXml } from './xml';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export interface NewCell {
  value: Scalar | undefined;
  look?: Look;
  link?: { sheet: string; cell: string };
}

export interface NewSheet {
  name: string;
  rows: NewCell[][];
  /** Given for a table, whose first row is then frozen and filtered. */
  widths?: number[];
}

/** In points. LibreOffice does not fit a row to its wrapped text when it opens a file. */
function heightOf(cells: NewCell[], widths: number[]): number {
  const lines = cells.map(({ value = '' }, at) => Math.ceil((String(value).length * 1.05) / (widths[at] ?? 10)));
  return 16 * Math.min(25, Math.max(1, ...lines));
}

/** Changes a workbook file in place: whatever is not changed keeps its XML. */
export class XlsxEditor {
  private readonly styles: StyleSheet;
  private readonly stylesPath: string;

  constructor(private readonly file: XlsxPackage) {
    this.stylesPath = file.pathOf('styles') ?? this.addPart('styles', BLANK_STYLES).path;
    this.styles = new StyleSheet(fromUtf8(file.read(this.stylesPath)));
  }

  static empty(): XlsxEditor {
    const parts = {
      '[Content_Types].xml':
        `<Types xmlns="${PACKAGE}/content-types">` +
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
        `<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/></Types>`,
      '_rels/.rels':
        `<Relationships xmlns="${PACKAGE}/relationships">` +
        `<Relationship Id="rId1" Type="${OFFICE}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
      'xl/workbook.xml': `<workbook xmlns="${MAIN}"><bookViews><workbookView/></bookViews><sheets></sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${PACKAGE}/relationships"></Relationships>`,
    };
    return new XlsxEditor(new XlsxPackage(new Map(Object.entries(parts).map(([path, xml]) => [path, pack(xml)]))));
  }

  private addPart(type: 'styles' | 'worksheet', xml: string): { id: string; path: string } {
    const { file } = this;
    // Any name is legal, but exceljs and others look only for the usual ones.
    const folder = folderOf(file.workbookPath);
    const nameOf = (serial: number) =>
      type === 'worksheet' ? `worksheets/sheet${serial}.xml` : `styles${serial > 1 ? serial : ''}.xml`;
    let serial = 1;
    while (file.has(folder + nameOf(serial))) serial++;
    const [id, path] = [`${type}${serial}`, folder + nameOf(serial)];
    file.write(path, xml);
    file.rewrite(
      '[Content_Types].xml',
      appendTo('Types', `Override PartName="/${path}" ContentType="${CONTENT}.${type}+xml"`),
    );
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
    const { xml, refused } = patchSheet(this.file.read(path), patches, this.styles);
    this.file.write(path, xml);
    return refused;
  }

  /** Keeps the first row of a template's sheet and puts these below it, each cell in its column's style. */
  fill(sheet: string, count: number, rows: Iterable<readonly (Scalar | undefined)[]>): void {
    const { file } = this;
    const path = this.pathOf(sheet);
    const blank = file.read(path);
    file.store(path, fillSheet(blank, count, rows));
    const place = file.sheets.findIndex(({ name }) => name === sheet);
    const lastColumn = /<autoFilter ref="A1:([A-Z]+)/.exec(fromUtf8(blank))?.[1];
    file.rewrite(file.workbookPath, (xml) => withFilter(xml, place, sheet, `${lastColumn}${count + 1}`));
  }

  /** Adds a last sheet, under a numbered name if its own is taken. */
  addSheet({ name, rows, widths }: NewSheet): void {
    const { file } = this;
    const links: string[] = [];
    const data = rows.map((cells, row) => {
      const xml = cells.map(({ value, look, link }, column) => {
        const location = link && escapeXml(sheetReference(link.sheet, link.cell));
        if (location) links.push(`<hyperlink ref="${address(row, column)}" location="${location}"/>`);
        return cellXml(address(row, column), look ? this.styles.derive(0, look) : 0, value ?? null);
      });
      return `<row r="${row + 1}"${widths ? ` ht="${heightOf(cells, widths)}"` : ''}>${xml.join('')}</row>`;
    });
    const frozen =
      '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
    const columns = widths?.map(
      (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
    );
    const lastCell = widths && address(rows.length - 1, widths.length - 1);
    const { id, path } = this.addPart(
      'worksheet',
      `<worksheet xmlns="${MAIN}">${columns ? `${frozen}<cols>${columns.join('')}</cols>` : ''}` +
        `<sheetData>${data.join('')}</sheetData>` +
        (lastCell ? `<autoFilter ref="A1:${lastCell}"/>` : '') +
        // Excel refuses a sheet with more than 65,530 links.
        (links.length > 0 ? `<hyperlinks>${links.slice(0, 65_000).join('')}</hyperlinks>` : '') +
        '</worksheet>',
    );
    const legal = name.replace(/[\\/?*[\]:]/g, '_').slice(0, 31);
    let free = legal;
    const isTaken = () => file.sheets.some((sheet) => sheet.name.toLowerCase() === free.toLowerCase());
    for (let serial = 2; isTaken(); serial++) free = `${legal.slice(0, 26)} ${serial}`;
    file.sheets.push({ name: free, path });
    file.rewrite(file.workbookPath, (xml) => {
      const sheetId = Math.max(0, ...[...xml.matchAll(/sheetId=["'](\d+)/g)].map((match) => Number(match[1]))) + 1;
      return appendTo(
        'sheets',
        `sheet name="${escapeXml(free)}" sheetId="${sheetId}" xmlns:r="${OFFICE}" r:id="${id}"`,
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

  toBytes(): Uint8Array {
    this.file.write(this.stylesPath, this.styles.xml);
    return this.file.toBytes();
  }
}
