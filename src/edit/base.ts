import type { Fingerprint } from '../mapping/fingerprint';
import { protocolOf, type Protocol } from '../mapping/protocol';
import { readRows } from '../mapping/read';
import type { Reader } from '../mapping/reader';
import { link } from '../model/link';
import type { Model } from '../model/model';
import type { StepFile } from '../part21/step-file';
import { fitToCells } from '../sheets/write-book';
import { References } from './references';

/** A model's file, read as it was read for the workbook. It serves any number of edits. */
export interface Base {
  file: StepFile;
  fingerprint: Fingerprint;
  protocol: Protocol;
  reader: Reader;
  model: Model;
  references: References;
}

export function readBase(file: StepFile, fingerprint: Fingerprint): Base {
  const reader = readRows(file, { format: fingerprint.format, isQuiet: fingerprint.layout === 'flat', isTraced: true });
  fitToCells(reader.book);
  const model = link(reader.book);
  return { file, fingerprint, protocol: protocolOf(file.schemas), reader, model, references: new References(file) };
}
