import { EXCLAMATION_MARK, LESS_THAN } from '../../bytes/ascii';
import { ByteWriter } from '../../bytes/byte-writer';
import { startsWith, utf16ToUtf8 } from '../../bytes/bytes';
import { XmlScanner } from './xml';

/** Whether the `!` of a `<!`, which opens a comment or a CDATA section, stands at `from` or later. */
function hasCommentOrCdata(bytes: Uint8Array, from: number): boolean {
  let offset = bytes.indexOf(EXCLAMATION_MARK, from);
  while (offset >= 0) {
    if (bytes[offset - 1] === LESS_THAN) return true;
    offset = bytes.indexOf(EXCLAMATION_MARK, offset + 1);
  }
  return false;
}

/** Returns the offset of the last `<row` tag that starts after `from`, if there is one. */
function findLastRow(bytes: Uint8Array, from: number): number | undefined {
  for (let offset = bytes.length - 1; offset > from; offset--) {
    if (bytes[offset] === LESS_THAN && startsWith(bytes, '<row ', offset)) return offset;
  }
  return undefined;
}

/** Regroups the pieces of a worksheet's XML into chunks of whole rows. Each chunk is overwritten by the next. */
export async function* splitAtRows(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<XmlScanner> {
  const buffer = new ByteWriter();
  let canSplit = true;
  for await (const piece of pieces) {
    const pieceStart = buffer.length;
    buffer.bytes(piece);
    const bytes = buffer.toBytes();
    // Within a comment or a CDATA section `<row ` is not a tag, so once either appears the rest stays in one chunk.
    canSplit &&= !hasCommentOrCdata(bytes, pieceStart);
    if (!canSplit) continue;
    const lastRow = findLastRow(bytes, pieceStart);
    if (lastRow === undefined) continue;
    yield new XmlScanner(bytes.subarray(0, lastRow));
    const unfinishedRow = buffer.take().slice(lastRow);
    buffer.bytes(unfinishedRow);
  }
  yield new XmlScanner(utf16ToUtf8(buffer.take()));
}
