import { concat } from '../bytes/bytes';
import type { Change } from '../diff/changes';
import type { WorkbookInput } from '../grid/open';
import { checkAp214 } from '../mapping/ap214';
import { storedFingerprint } from '../mapping/fingerprint';
import { PROTOCOLS, type ProtocolName } from '../mapping/protocol';
import { streamStep } from '../mapping/write';
import { isError, problemKind, type Finding } from '../problems/finding';
import { checkGrid, openGrid, type Checked } from './load';
import { runJob, type Options, type Result } from './result';

export interface ExportOptions extends Options {
  /** AP242 by default. With `base`, the model's own, which can be raised but not lowered. */
  protocol?: ProtocolName;
  /** The time stamp, unless Титул gives one. The present by default. */
  date?: Date;
  /** The STEP file that the workbook was imported from. The output is then that file with only the edits made. */
  base?: Uint8Array;
  /** Takes the file piece by piece, in place of `output`, so that it is never all in memory. A piece lasts only for the call. */
  write?: (piece: Uint8Array) => void;
}

const nothingToExport = problemKind({
  id: 'nothing-to-export',
  severity: 'error',
  about: 'Книга пуста, и выгружать нечего.',
  message: {
    ru: () => 'Выгружать нечего. Заполните листы «Изделия» и «Версии».',
    en: () => 'There is nothing to export. Fill in «Изделия» and «Версии».',
  },
});

const geometryLeftBehind = problemKind({
  id: 'geometry-not-exported',
  severity: 'warning',
  about: 'Книга получена из модели с геометрией, а выгружается без неё.',
  message: {
    ru: () =>
      'Книга получена из файла с геометрией, но в этом файле STEP геометрии не будет. Чтобы сохранить её, запишите правки в исходную модель.',
    en: () =>
      'The workbook came from a file with geometry, and this STEP file will have none. To keep it, write the edits into the source model.',
  },
  flag: () => '--base MODEL.stp',
});

export interface Exported {
  findings: Finding[];
  output?: Uint8Array;
  /** With a base: how the workbook differs from it. */
  changes?: Change[];
}

type Stream = (write: (piece: Uint8Array) => void) => void;

/** Gives the file to `write`, or else returns it whole. */
export function deliver(stream: Stream | undefined, { write }: ExportOptions): Pick<Exported, 'output'> {
  if (!stream) return {};
  const pieces: Uint8Array[] = [];
  stream(write ?? ((piece) => pieces.push(piece.slice())));
  return write ? {} : { output: concat(pieces) };
}

export async function exportChecked(checked: Checked, options: ExportOptions): Promise<Exported> {
  const { model, findings: found } = checked;
  if (options.base) {
    const { editBase, openBase } = await import('./edit');
    const { draft, ...edited } = editBase(checked, openBase(model.book, options.base), options.protocol);
    return { ...edited, ...deliver(draft?.stream.bind(draft), options) };
  }
  const { protocol = 'ap242', date = new Date() } = options;
  const findings = found.concat(protocol === 'ap214' ? checkAp214(model) : []);
  if (model.products.length === 0 && !findings.some(isError)) findings.push(nothingToExport({}));
  if (findings.some(isError)) return { findings };
  if (storedFingerprint(model.book)?.hasGeometry) findings.push(geometryLeftBehind({}));
  return { findings, ...deliver((write) => streamStep(model, PROTOCOLS[protocol], date, write), options) };
}

export interface ExportResult extends Result {
  /** With `base`: how the workbook differs from the model. */
  changes?: Change[];
}

/** Writes a workbook as STEP, unless it has errors. */
export function exportStep(workbook: WorkbookInput, options: ExportOptions = {}): Promise<ExportResult> {
  return runJob(options, async () => exportChecked(checkGrid((await openGrid(workbook)).grid), options));
}
