import { NEWLINE } from './lexical';

const BLOCK_SIZE = 16 * 1024;

/** Turns offsets into line numbers. It caches the first line of each block, up to the furthest offset asked for. */
export class LineCounter {
  private readonly blockLines = [1];

  constructor(private readonly bytes: Uint8Array) {}

  lineAt(offset: number): number {
    const { blockLines } = this;
    const block = Math.floor(offset / BLOCK_SIZE);
    while (blockLines.length <= block) {
      const lastBlock = blockLines.length - 1;
      const start = lastBlock * BLOCK_SIZE;
      blockLines.push(blockLines[lastBlock]! + this.countNewlines(start, start + BLOCK_SIZE));
    }
    return blockLines[block]! + this.countNewlines(block * BLOCK_SIZE, offset);
  }

  private countNewlines(start: number, end: number): number {
    const range = this.bytes.subarray(start, end);
    let count = 0;
    for (let offset = range.indexOf(NEWLINE); offset >= 0; offset = range.indexOf(NEWLINE, offset + 1)) count++;
    return count;
  }
}
