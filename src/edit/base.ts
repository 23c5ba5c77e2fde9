// What an edit starts from (see apply.ts): the STEP file that the workbook came from, imported again.
import type { FileFingerprint } from '../mapping/fingerprint';
import { protocolOf, type Protocol } from '../mapping/protocol';
import { readRows } from '../mapping/read';
import type { Reader } from '../mapping/reader';
import { link } from '../model/link';
import type { Model } from '../model/model';
import type { StepFile } from '../part21/step-file';
import { truncateToCells } from '../sheets/prepare-book';
import { References } from './references';

/** A STEP file, read just as it was read for the workbook. Edits never change it, so they can share it. */
export interface Base {
  file: StepFile;
  fingerprint: FileFingerprint;
  protocol: Protocol;
  /** The finished reading, whose `trace` tells which instances each row came from. */
  reader: Reader;
  model: Model;
  references: References;
}

export function readBase(file: StepFile, fingerprint: FileFingerprint): Base {
  const reader = readRows(file, {
    format: fingerprint.format,
    dropsFiller: fingerprint.layout === 'flat',
    isTraced: true,
  });
  // Import truncated the texts that were too long for a cell. Do the same here, or they would look edited.
  truncateToCells(reader.book);
  const model = link(reader.book);
  return { file, fingerprint, protocol: protocolOf(file.schemas), reader, model, references: new References(file) };
}
