import { ByteWriter } from '../../bytes/byte-writer';
import { startsWith, withoutUtf16 } from '../../bytes/bytes';
import { XmlScanner } from './xml';

const [LESS, BANG] = [60, 33];

/** Within a comment or a CDATA section, what looks like a tag is none. */
function opensSection(piece: Uint8Array, previous: number | undefined): boolean {
  for (let at = 0; (at = piece.indexOf(BANG, at)) >= 0; at++) if ((piece[at - 1] ?? previous) === LESS) return true;
  return false;
}

/** Where the last row starts, if that is after `from`. Otherwise 0. */
function lastRow(bytes: Uint8Array, from: number): number {
  for (let at = bytes.length - 1; at > from; at--) if (bytes[at] === LESS && startsWith(bytes, '<row ', at)) return at;
  return 0;
}

/** A worksheet's XML in stretches of whole rows. Each is overwritten by the next. */
export async function* stretchesOf(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<XmlScanner> {
  const held = new ByteWriter();
  let canCut = true;
  for await (const piece of pieces) {
    const from = held.length;
    held.bytes(piece);
    const bytes = held.toBytes();
    canCut &&= !opensSection(piece, bytes[from - 1]);
    const cut = canCut ? lastRow(bytes, from) : 0;
    if (cut === 0) continue;
    yield new XmlScanner(bytes.subarray(0, cut));
    held.bytes(held.take().slice(cut));
  }
  yield new XmlScanner(withoutUtf16(held.take()));
}
