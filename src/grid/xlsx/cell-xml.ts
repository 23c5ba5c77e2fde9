import type { Scalar } from '../grid';
import { escapeXml } from './xml';

/** What XML cannot carry or would alter, and text that merely looks like Excel's escape for that. */
// eslint-disable-next-line no-control-regex
const UNSAFE = /[\x00-\x08\x0b-\x1f\ufffe\uffff\ud800-\udfff]|_(?=x[\dA-Fa-f]{4})/gu;
const SUSPECT = /[^ !#-%'-;=?-^`-\ud7ff]|^\s|\s$|^$/;

/** It goes between its tags as it is. */
export const isPlainText = (text: string): boolean => !SUSPECT.test(text);

function escapeText(text: string): string {
  if (isPlainText(text)) return text;
  return escapeXml(
    text.replace(UNSAFE, (sign) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`),
  );
}

/** One `<c>` element. Text is an inline string, so `=1+1` and `007` stay text whatever the style. */
export const cellXml = (address: string, style: number, value: Scalar | null): string =>
  `<c r="${address}${cellTail(style, value)}`;

/** What follows a cell's address. */
export function cellTail(style: number, value: Scalar | null): string {
  const open = style > 0 ? `" s="${style}"` : '"';
  if (value === null || value === '') return `${open}/>`;
  if (typeof value === 'number') return `${open}><v>${value}</v></c>`;
  if (typeof value === 'boolean') return `${open} t="b"><v>${Number(value)}</v></c>`;
  return `${open} t="inlineStr"><is><t${/^\s|\s$|\n/.test(value) ? ' xml:space="preserve"' : ''}>${escapeText(value)}</t></is></c>`;
}
