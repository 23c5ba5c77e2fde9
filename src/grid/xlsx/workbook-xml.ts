// Changes to a package's list of parts and of sheets, as text, under whatever namespace prefix the file uses.
import { escapeXml } from './xml';

/** Puts an element last inside `parent`. */
export const appendTo = (parent: string, element: string) => (xml: string) =>
  xml.replace(new RegExp(`</(\\w+:)?${parent}>`), (close, prefix: string = '') => `<${prefix}${element}/>${close}`);

export const sheetReference = (sheet: string, range: string): string => `'${sheet.replaceAll("'", "''")}'!${range}`;

const prefixIn = (xml: string) => /<(\w+:)?sheets\b/.exec(xml)?.[1] ?? '';

export const lastSheetIn = (xml: string): number => (xml.match(/<(\w+:)?sheet\s/g)?.length ?? 1) - 1;

/** LibreOffice shows a filter's buttons only if the workbook has a name for its range. */
export function withFilter(xml: string, place: number, sheet: string, lastCell: string): string {
  const prefix = prefixIn(xml);
  const open = `<${prefix}definedName name="_xlnm._FilterDatabase" localSheetId="${place}" hidden="1">`;
  const range = escapeXml(sheetReference(sheet, `A1:${lastCell}`.replace(/[A-Z]+|\d+/g, '$$$&')));
  if (xml.includes(open)) return xml.replace(new RegExp(`${open}[^<]*`), () => open + range);
  const others = xml.replace(`<${prefix}definedNames/>`, '');
  const listed = others.includes(`</${prefix}definedNames>`)
    ? others
    : others.replace(
        /[^]*<\/(\w+:)?(sheets|functionGroups|externalReferences)>/,
        `$&<${prefix}definedNames></${prefix}definedNames>`,
      );
  return listed.replace(`</${prefix}definedNames>`, (close) => `${open}${range}</${prefix}definedName>${close}`);
}

export function withActiveSheet(xml: string, place: number): string {
  const prefix = prefixIn(xml);
  const viewed = xml.includes(`<${prefix}workbookView`)
    ? xml
    : xml.replace(`<${prefix}sheets`, `<${prefix}bookViews><${prefix}workbookView/></${prefix}bookViews>$&`);
  return viewed.replace(/\sactiveTab=["']\d+["']/, '').replace(`<${prefix}workbookView`, `$& activeTab="${place}"`);
}

export function withRecalculation(xml: string): string {
  const prefix = prefixIn(xml);
  const stated = xml.includes(`<${prefix}calcPr`)
    ? xml
    : xml.replace(
        /[^]*<\/(\w+:)?(sheets|functionGroups|externalReferences|definedNames)>(<(\w+:)?definedNames\/>)?/,
        `$&<${prefix}calcPr/>`,
      );
  return stated.replace(/\sfullCalcOnLoad=["']\w+["']/, '').replace(`<${prefix}calcPr`, '$& fullCalcOnLoad="1"');
}

/** What is written to a sheet must not be out of sight. */
export const withSheetShown = (xml: string, name: string): string =>
  xml.replace(/<(\w+:)?sheet\s[^>]*>/g, (tag) =>
    tag.includes(`name="${escapeXml(name)}"`) ? tag.replace(/\sstate=["']\w+["']/, '') : tag,
  );
