// The namespaces and content types of ECMA-376 (Office Open XML).

export const SPREADSHEET_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
export const OFFICE_RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
export const PACKAGE_RELATIONSHIPS = 'http://schemas.openxmlformats.org/package/2006/relationships';
export const CONTENT_TYPES_NAMESPACE = 'http://schemas.openxmlformats.org/package/2006/content-types';

export const contentTypeOf = (part: string): string =>
  `application/vnd.openxmlformats-officedocument.spreadsheetml.${part}+xml`;

export const XLSX_CONTENT_TYPE = contentTypeOf('sheet.main');
export const XLSM_CONTENT_TYPE = 'application/vnd.ms-excel.sheet.macroEnabled.main+xml';
