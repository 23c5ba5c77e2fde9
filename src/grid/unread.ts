// Files that hold a parts list which we cannot get at, and how to get a table out of each.
import { fromLatin1 } from '../bytes/bytes';
import { wrongFile, type Refusal } from '../problems/refusal';

const UNREAD = {
  pdf: {
    ru: 'Файл PDF не читается. Запросите таблицу, из которой он напечатан, или откройте его в Word и сохраните как .docx.',
    en: 'A PDF file is not read. Ask for the table that it was printed from, or open it in Word and save it as .docx.',
  },
  spw: {
    ru: 'Документ КОМПАС (.spw, .cdw) не читается. Откройте спецификацию в КОМПАС и сохраните её в формате Excel: «Файл» → «Сохранить как».',
    en: 'A КОМПАС document (.spw, .cdw) is not read. Open the спецификация in КОМПАС, and save it as Excel: File → Save As.',
  },
  doc: {
    ru: 'Документ .doc или .rtf не читается. Откройте его в Word и сохраните как .docx.',
    en: 'A .doc or .rtf document is not read. Open it in Word, and save it as .docx.',
  },
};

export const unread = (format: keyof typeof UNREAD): Refusal => wrongFile(UNREAD[format]);

export function refuseUnread(fileName: string): void {
  if (/\.(spw|cdw)$/i.test(fileName)) throw unread('spw');
}

export function refuseUnreadContent(bytes: Uint8Array): void {
  const head = fromLatin1(bytes, 0, Math.min(bytes.length, 8));
  if (head.startsWith('%PDF')) throw unread('pdf');
  if (head.startsWith('{\\rtf')) throw unread('doc');
  // eslint-disable-next-line no-control-regex
  if (/^KF[\x00-\x08]|^KF.\x00/.test(head)) throw unread('spw');
}
