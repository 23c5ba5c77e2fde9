import { listDrawableDefinitions } from '../geometry/drawable';
import { measuredVersions, measuringTask } from '../geometry/measured';
import { writeMeasured, type MeasuredRowWriter } from '../geometry/measured-rows';
import { nodeKernel } from '../geometry/node/thread';
import { runTask } from '../geometry/task';
import { OwnGeometry } from '../mapping/own-geometry';
import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import { Refusal } from '../problems/refusal';
import { addRow, type Book } from '../sheets/book';
import type { TracedStep } from './check-step';

/**
 * Writes measures straight into the rows that import has made. A row is never removed, since findings already point at
 * the rows by number. Clearing a row empties only its value and its description.
 */
const importedRowWriter = (book: Book): MeasuredRowWriter => ({
  set: (row, fields) => Object.assign(row, fields),
  add: (sheet, fields) => addRow(book, sheet, fields),
  clear: (row) => Object.assign(row, { value: undefined, description: '' }),
  setNotes: (row, notes) => Object.assign(row, { notes: { ...row.notes, ...notes } }),
});

/** Adds each solid's volume, area and sizes to a file's rows. If the kernel fails, the import goes on without them. */
export async function addMeasures(file: StepFile, { model, reader }: TracedStep): Promise<Finding[]> {
  const geometry = new OwnGeometry(reader, file);
  const drawables = listDrawableDefinitions(reader, model, geometry);
  try {
    const measures = await runTask(nodeKernel, measuringTask(file.bytes, drawables));
    const { versions, findings } = measuredVersions(
      model,
      { drawables, fingerprints: geometry.fingerprints() },
      measures,
    );
    for (const version of versions) writeMeasured(version, importedRowWriter(model.book));
    return findings;
  } catch (error) {
    if (error instanceof Refusal) return [error.finding];
    throw error;
  }
}
