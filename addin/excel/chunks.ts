/** A request or an answer is limited to 5 MB on the web. This many ordinary cells stay well under that. */
const CELLS_A_CHUNK = 20_000;

export type Progress = (fraction: number) => void;

/** Works through rows a chunk at a time. Long texts can still pass the limit, and then the chunk is halved. */
export async function inChunks(
  rows: number,
  columns: number,
  work: (from: number, count: number) => Promise<void>,
  progress?: Progress,
): Promise<void> {
  let size = Math.max(1, Math.floor(CELLS_A_CHUNK / columns));
  for (let from = 0; from < rows;) {
    const count = Math.min(size, rows - from);
    try {
      await work(from, count);
      from += count;
      progress?.(from / rows);
    } catch (error) {
      if (count === 1 || !/PayloadSizeLimitExceeded$/.test((error as OfficeExtension.Error).code)) throw error;
      size = Math.ceil(count / 2);
    }
  }
}
