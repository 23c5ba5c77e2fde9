import { applyEdits, type Applied } from '../edit/apply';
import { readBase, type Base } from '../edit/base';
import { cannotConvert, wrongBase } from '../edit/problems';
import { fingerprintOf, storedFingerprint } from '../mapping/fingerprint';
import { canRaise, PROTOCOLS, titleOf, type ProtocolName } from '../mapping/protocol';
import { isError, type Finding } from '../problems/finding';
import { cellOf, type Book } from '../sheets/book';
import { FINGERPRINT } from '../sheets/vocabulary';
import { openStep, type Checked } from './load';

/** The model that a workbook was imported from, or why this file is not it. */
export function openBase(book: Book, bytes: Uint8Array): Base | Finding {
  const stored = storedFingerprint(book);
  const file = openStep(bytes, stored?.encoding);
  if (stored?.content === fingerprintOf(file).content) return readBase(file, stored);
  const row = book.title.find(({ parameter }) => parameter === FINGERPRINT);
  return wrongBase(row ? cellOf(row, 'value') : {}, stored);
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
  if (findings.some(isError)) return { findings };
  const result = applyEdits(base, model.book, protocol);
  return { ...result, findings: [...findings, ...result.findings] };
}
