import type { XlsxPackage } from './package';

const TEXT_FORMAT = 49;

/** Only what a built-in format means matters here, so every date and time format is the same one. */
function builtInFormat(id: number): string | undefined {
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58))
    return 'dd.mm.yyyy';
  return { 2: '0.00', 4: '0.00', 9: '0%', 10: '0.00%' }[id];
}

/** The number format and the indent of each cell style. */
export function readStyles(file: XlsxPackage): { formats: (string | undefined)[]; indents: number[] } {
  const path = file.pathOf('styles');
  const custom = new Map<number, string | undefined>();
  const [formats, indents] = [[] as (string | undefined)[], [] as number[]];
  if (!path) return { formats, indents };
  for (const xml = file.scan(path); xml.next();) {
    if (xml.opens('numFmt')) custom.set(Number(xml.attribute('numFmtId')), xml.attribute('formatCode'));
    if (!xml.opens('cellXfs') || xml.selfClosing) continue;
    while (xml.nextIn('cellXfs')) {
      if (xml.opens('alignment') && Number(xml.attribute('indent')) > 0)
        indents[formats.length - 1] = Number(xml.attribute('indent'));
      if (!xml.opens('xf')) continue;
      const id = Number(xml.attribute('numFmtId') ?? 0);
      formats.push(custom.get(id) ?? builtInFormat(id));
    }
    break;
  }
  return { formats, indents };
}

const SIDES = ['left', 'right', 'top', 'bottom'] as const;

/** What to change in a cell's style. The rest of it is kept. */
export interface CellStyle {
  /** RRGGBB. */
  fill?: string;
  format?: 'text' | 'general';
  font?: { bold?: boolean; italic?: boolean; underline?: boolean; size?: number; colour?: string; name?: string };
  /** As the attributes of `<alignment>`. */
  alignment?: {
    horizontal?: 'left' | 'center' | 'right';
    vertical?: 'top' | 'center';
    wrapText?: 1;
    shrinkToFit?: 1;
    textRotation?: 90;
    indent?: number;
  };
  border?: Partial<Record<(typeof SIDES)[number], 'thin' | 'medium'>>;
}

export const blankStyles = (font: CellStyle['font'] = {}): string =>
  '<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">' +
  `<fonts count="1">${fontXml(font)}</fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>' +
  '<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

export const WRAPPED: CellStyle = { alignment: { vertical: 'top', wrapText: 1 } };
export const BOLD: CellStyle = { font: { bold: true } };

/** The schema fixes the order of a font's children. */
const fontXml = ({ bold, italic, underline, size = 11, colour, name = 'Calibri' }: NonNullable<CellStyle['font']>) =>
  `<font>${bold ? '<b/>' : ''}${italic ? '<i/>' : ''}${underline ? '<u/>' : ''}<sz val="${size}"/>${colour ? `<color rgb="FF${colour}"/>` : ''}<name val="${name}"/></font>`;

const borderXml = (border: NonNullable<CellStyle['border']>) =>
  `<border>${SIDES.map((side) => (border[side] ? `<${side} style="${border[side]}"><color auto="1"/></${side}>` : `<${side}/>`)).join('')}<diagonal/></border>`;

/** Adds styles to a styles part. Those it has keep their numbers. */
export class StyleSheet {
  private readonly prefix: string;
  private readonly derived = new Map<string, number>();

  constructor(public xml: string) {
    this.prefix = /<(\w+:)?styleSheet/.exec(xml)?.[1] ?? '';
  }

  private list(name: string): RegExp {
    return new RegExp(`<${this.prefix}${name}\\b[^>]*?(?:/>|>([^]*?)</${this.prefix}${name}>)`);
  }

  private items(list: string, item: string): string[] {
    return (
      this.list(list)
        .exec(this.xml)?.[1]
        ?.match(new RegExp(this.list(item), 'g')) ?? []
    );
  }

  private prefixed(xml: string): string {
    return xml.replace(/<(\/?)/g, `<$1${this.prefix}`);
  }

  private append(list: string, item: string, xml: string): number {
    const items = this.items(list, item);
    // Excel ignores what the second fill says.
    if (item === 'fill' && items.length < 2)
      items.push(this.prefixed('<fill><patternFill patternType="gray125"/></fill>'));
    const tag = this.prefix + list;
    this.xml = this.xml.replace(
      this.list(list),
      () => `<${tag} count="${items.length + 1}">${items.join('')}${xml}</${tag}>`,
    );
    return items.length;
  }

  /** The number of a style that is `base` with this look. */
  derive(base: number, look: CellStyle): number {
    const key = JSON.stringify([base, look]);
    const known = this.derived.get(key);
    if (known !== undefined) return known;
    let xf = this.items('cellXfs', 'xf')[base] ?? this.prefixed('<xf/>');
    const set = (name: string, value: number) => {
      xf = xf.replace(new RegExp(`\\s${name}=(["']).*?\\1`), '').replace(/^<[\w:]+/, `$& ${name}="${value}"`);
    };
    if (look.fill) {
      const fill = `<fill><patternFill patternType="solid"><fgColor rgb="FF${look.fill}"/></patternFill></fill>`;
      set('fillId', this.append('fills', 'fill', this.prefixed(fill)));
      set('applyFill', 1);
    }
    if (look.font) {
      set('fontId', this.append('fonts', 'font', this.prefixed(fontXml(look.font))));
      set('applyFont', 1);
    }
    if (look.format) {
      set('numFmtId', look.format === 'text' ? TEXT_FORMAT : 0);
      set('applyNumberFormat', 1);
    }
    if (look.border) {
      set('borderId', this.append('borders', 'border', this.prefixed(borderXml(look.border))));
      set('applyBorder', 1);
    }
    if (look.alignment) {
      const attributes = Object.entries(look.alignment).map(([name, value]) =>
        value === undefined ? '' : ` ${name}="${value}"`,
      );
      set('applyAlignment', 1);
      xf = xf.replace(/\/?>[^]*/, this.prefixed(`><alignment${attributes.join('')}/></xf>`));
    }
    const style = this.append('cellXfs', 'xf', xf);
    this.derived.set(key, style);
    return style;
  }
}
