import { pack, type Zip } from '../../bytes/zip';
import {
  CONTENT_TYPES_NAMESPACE,
  OFFICE_RELATIONSHIPS,
  PACKAGE_RELATIONSHIPS,
  SPREADSHEET_NAMESPACE,
  XLSX_CONTENT_TYPE,
} from './namespaces';
import { CONTENT_TYPES_PATH, XlsxPackage } from './package';

/** The package of a workbook that has neither sheets nor styles yet. */
export function emptyPackage(): XlsxPackage {
  const contentTypes =
    `<Types xmlns="${CONTENT_TYPES_NAMESPACE}">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `<Override PartName="/xl/workbook.xml" ContentType="${XLSX_CONTENT_TYPE}"/>` +
    '</Types>';
  const packageRelationships =
    `<Relationships xmlns="${PACKAGE_RELATIONSHIPS}">` +
    `<Relationship Id="rId1" Type="${OFFICE_RELATIONSHIPS}/officeDocument" Target="xl/workbook.xml"/>` +
    '</Relationships>';
  const workbook =
    `<workbook xmlns="${SPREADSHEET_NAMESPACE}">` +
    '<bookViews><workbookView/></bookViews><sheets></sheets>' +
    '</workbook>';
  const workbookRelationships = `<Relationships xmlns="${PACKAGE_RELATIONSHIPS}"></Relationships>`;
  const zip: Zip = new Map([
    [CONTENT_TYPES_PATH, pack(contentTypes)],
    ['_rels/.rels', pack(packageRelationships)],
    ['xl/workbook.xml', pack(workbook)],
    ['xl/_rels/workbook.xml.rels', pack(workbookRelationships)],
  ]);
  return new XlsxPackage(zip);
}
