import type { XlsxPackage } from './package';

const TEXT_FORMAT = 49;

/** Only what a built-in format means matters here, so every date and time format is the same one. */
function builtInFormat(id: number): string | undefined {
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58))
    return 'dd.mm.yyyy';
  return { 2: '0.00', 4: '0.00', 9: '0%', 10: '0.00%' }[id];
}

/** The number format of each cell style. */
export function readNumberFormats(file: XlsxPackage): (string | undefined)[] {
  const path = file.pathOf('styles');
  if (!path) return [];
  const custom = new Map<number, string | undefined>();
  const formats: (string | undefined)[] = [];
  for (const xml = file.scan(path); xml.next();) {
    if (xml.opens('numFmt')) custom.set(Number(xml.attribute('numFmtId')), xml.attribute('formatCode'));
    if (!xml.opens('cellXfs') || xml.selfClosing) continue;
    while (xml.nextIn('cellXfs')) {
      if (!xml.opens('xf')) continue;
      const id = Number(xml.attribute('numFmtId') ?? 0);
      formats.push(custom.get(id) ?? builtInFormat(id));
    }
    break;
  }
  return formats;
}

/** What to change in a cell's style. The rest of it is kept. */
export interface Look {
  /** RRGGBB. */
  fill?: string;
  format?: 'text' | 'general';
  font?: 'bold' | 'link';
  wrap?: boolean;
}

export const BLANK_STYLES =
  '<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">' +
  '<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>' +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>' +
  '<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellXfs></styleSheet>';

const FONTS = { bold: '<b/><sz val="11"/>', link: '<u/><sz val="11"/><color rgb="FF0563C1"/>' };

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
  derive(base: number, look: Look): number {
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
      set(
        'fontId',
        this.append('fonts', 'font', this.prefixed(`<font>${FONTS[look.font]}<name val="Calibri"/></font>`)),
      );
      set('applyFont', 1);
    }
    if (look.format) {
      set('numFmtId', look.format === 'text' ? TEXT_FORMAT : 0);
      set('applyNumberFormat', 1);
    }
    if (look.wrap) {
      set('applyAlignment', 1);
      xf = xf.replace(/\/?>[^]*/, this.prefixed('><alignment vertical="top" wrapText="1"/></xf>'));
    }
    const style = this.append('cellXfs', 'xf', xf);
    this.derived.set(key, style);
    return style;
  }
}
