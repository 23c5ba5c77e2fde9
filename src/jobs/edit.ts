import type { Change } from '../diff/changes';
import { applyEdits, type Applied } from '../edit/apply';
import { readBase, type Base } from '../edit/base';
import { cannotConvert, wrongBase } from '../edit/problems';
import { fingerprintOf, storedFingerprint } from '../mapping/fingerprint';
import { canRaise, PROTOCOLS, titleOf, type ProtocolName } from '../mapping/protocol';
import { isTooLong, MAX_HEADER_STRING_LENGTH } from '../part21/printer';
import type { StepFile } from '../part21/step-file';
import { isError, type Finding } from '../problems/finding';
import { STRING_TOO_LONG } from '../rules/lengths';
import { cellOf, type Book } from '../sheets/book';
import { SHEETS } from '../sheets/sheets';
import { FINGERPRINT } from '../sheets/vocabulary';
import { openStep, type Checked } from './load';

/** The model that a workbook was imported from, or why this file is not it. */
export function sourceOf(book: Book, bytes: Uint8Array): StepFile | Finding {
  const stored = storedFingerprint(book);
  const file = openStep(bytes, stored?.encoding);
  if (stored?.content === fingerprintOf(file).content) return file;
  const row = book.title.find(({ parameter }) => parameter === FINGERPRINT);
  return wrongBase(row ? cellOf(row, 'value') : {}, stored);
}

export function openBase(book: Book, bytes: Uint8Array): Base | Finding {
  const file = sourceOf(book, bytes);
  return 'rule' in file ? file : readBase(file, storedFingerprint(book)!);
}

/** Applies a workbook to its model, in the model's own protocol unless another is named. */
export function editBase(
  { model, findings }: Checked,
  base: Base | Finding,
  name?: ProtocolName,
): Partial<Applied> & Pick<Applied, 'findings'> {
  if ('rule' in base) return { findings: [...findings, base] };
  const protocol = name === undefined ? base.protocol : PROTOCOLS[name];
  if (protocol.name !== base.protocol.name && !canRaise(base.protocol, protocol))
    return { findings: [...findings, cannotConvert({}, { from: titleOf(base.protocol), to: titleOf(protocol) })] };
  // A text that the model itself has too long stays as it is, and is no reason to refuse an edit.
  const others = findings.filter(({ rule }) => rule !== STRING_TOO_LONG);
  if (others.some(isError)) return { findings };
  const result = applyEdits(base, model.book, protocol);
  const isOverlong = ({ sheet, key, cells }: Change) =>
    [...Object.values(key), ...cells.map((cell) => cell.new)].some(
      (text) => isTooLong(text) || (sheet === SHEETS.title.name && String(text).length > MAX_HEADER_STRING_LENGTH),
    );
  if (others.length < findings.length && result.changes.some(isOverlong)) return { findings };
  return { ...result, findings: [...others, ...result.findings] };
}
