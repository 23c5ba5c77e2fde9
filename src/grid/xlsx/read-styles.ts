import type { XlsxPackage } from './package';
import type { XmlScanner } from './xml';

/** The number format and the indent of each cell style, by the style's id. A style with no indent leaves a hole. */
interface StyleTable {
  formats: (string | undefined)[];
  indents: number[];
}

// ECMA-376 gives the built-in number formats these ids.
const DATE_FORMAT_IDS = [
  { first: 14, last: 22 },
  { first: 27, last: 36 },
  { first: 45, last: 47 },
  { first: 50, last: 58 },
];
const NUMBER_FORMATS: Record<number, string> = { 2: '0.00', 4: '0.00', 9: '0%', 10: '0.00%' };

/** The reader needs only the kind of a built-in format, so one date format stands for all the date and time formats. */
function builtInFormat(id: number): string | undefined {
  const isDate = DATE_FORMAT_IDS.some(({ first, last }) => id >= first && id <= last);
  return isDate ? 'dd.mm.yyyy' : NUMBER_FORMATS[id];
}

/** Reads `<cellXfs>`, in which each `<xf>` is a cell style. */
function readCellStyles(xml: XmlScanner, customFormats: ReadonlyMap<number, string | undefined>): StyleTable {
  const formats: (string | undefined)[] = [];
  const indents: number[] = [];
  while (xml.nextIn('cellXfs')) {
    if (xml.opens('xf')) {
      const formatId = Number(xml.attribute('numFmtId') ?? 0);
      formats.push(customFormats.get(formatId) ?? builtInFormat(formatId));
    } else if (xml.opens('alignment')) {
      const styleId = formats.length - 1;
      const indent = Number(xml.attribute('indent'));
      if (indent > 0) indents[styleId] = indent;
    }
  }
  return { formats, indents };
}

export function readStyles(file: XlsxPackage): StyleTable {
  const path = file.pathOf('styles');
  if (!path) return { formats: [], indents: [] };
  const customFormats = new Map<number, string | undefined>();
  const xml = file.scan(path);
  while (xml.next()) {
    if (xml.opens('numFmt')) customFormats.set(Number(xml.attribute('numFmtId')), xml.attribute('formatCode'));
    if (xml.opens('cellXfs') && !xml.selfClosing) return readCellStyles(xml, customFormats);
  }
  return { formats: [], indents: [] };
}
