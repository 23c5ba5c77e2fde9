import { drawnIn } from '../geometry/drawn';
import { measuredRows, partsAmong } from '../geometry/measured';
import { nodeKernel } from '../geometry/node/thread';
import { runTask } from '../geometry/task';
import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import { Refusal } from '../problems/refusal';
import { addRow } from '../sheets/book';
import { COMPUTED } from '../sheets/vocabulary';
import type { TracedStep } from './check-step';

/** Adds each solid part's volume, area and sizes to the rows of a file. If the kernel fails, the import goes on without them. */
export async function addMeasures(file: StepFile, { model, reader }: TracedStep): Promise<Finding[]> {
  const drawn = drawnIn(reader, model);
  try {
    const measures = await runTask(nodeKernel, { job: 'measure', step: file.bytes, definitions: partsAmong(drawn) });
    const { rows, findings } = measuredRows(model, drawn, measures);
    // A file that was measured before has the figures already, and its shapes are never edited here.
    const measured = new Set(
      model.book.properties
        .filter(({ conditions }) => conditions === COMPUTED)
        .map(({ product, name }) => `${product}\n${name}`),
    );
    for (const row of rows) if (!measured.has(`${row.product}\n${row.name}`)) addRow(model.book, 'properties', row);
    return findings;
  } catch (error) {
    if (error instanceof Refusal) return [error.finding];
    throw error;
  }
}
