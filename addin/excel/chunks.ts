/** Excel on the web limits a request or a response to 5 MB. This many ordinary cells stay well under that. */
const CELLS_PER_CHUNK = 20_000;

export type Progress = (fraction: number) => void;

/** The code is `RequestPayloadSizeLimitExceeded` or `ResponsePayloadSizeLimitExceeded`. */
const isTooLarge = (error: unknown) => /PayloadSizeLimitExceeded$/.test((error as OfficeExtension.Error).code);

/** Works through rows a chunk at a time. A chunk whose long texts exceed the limit is halved and tried again. */
export async function inChunks(
  rowCount: number,
  cellsPerRow: number,
  work: (from: number, count: number) => Promise<void>,
  progress?: Progress,
): Promise<void> {
  let chunkRows = Math.max(1, Math.floor(CELLS_PER_CHUNK / cellsPerRow));
  let from = 0;
  while (from < rowCount) {
    const count = Math.min(chunkRows, rowCount - from);
    try {
      await work(from, count);
      from += count;
      progress?.(from / rowCount);
    } catch (error) {
      if (count === 1 || !isTooLarge(error)) throw error;
      chunkRows = Math.ceil(count / 2);
    }
  }
}
