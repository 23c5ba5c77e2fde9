import { applyEdits } from '../edit/apply';
import { wrongBase } from '../edit/problems';
import { fingerprintOf, storedFingerprint } from '../mapping/fingerprint';
import { protocolOf } from '../mapping/protocol';
import { isError } from '../problems/finding';
import { cellOf } from '../sheets/book';
import { FINGERPRINT } from '../sheets/vocabulary';
import type { Exported } from './export';
import { checkStep, openStep, type Checked } from './load';

/** Applies a workbook to the model that it was imported from. */
export function exportOnto({ model: edited, findings }: Checked, base: Uint8Array): Exported {
  const stored = storedFingerprint(edited.book);
  const file = openStep(base, stored?.encoding);
  if (stored?.content !== fingerprintOf(file).content) {
    const row = edited.book.title.find(({ parameter }) => parameter === FINGERPRINT);
    return {
      findings: [...findings, wrongBase(row ? cellOf(row, 'value') : {}, { hasFingerprint: stored !== undefined })],
    };
  }
  if (findings.some(isError)) return { findings };
  const { model, trace } = checkStep(file, { encoding: stored.encoding, traced: true });
  const result = applyEdits({ file, model, trace, protocol: protocolOf(file.schemas) }, edited);
  return { ...result, findings: [...findings, ...result.findings] };
}
