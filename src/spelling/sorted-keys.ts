const swapWithNext = (text: string, index: number) =>
  text.slice(0, index) + text.charAt(index + 1) + text.charAt(index) + text.slice(index + 2);

/**
 * A sorted array of strings that is searched as a trie. A node of the trie is the range of keys, from `low` up to but
 * not including `high`, that share their first `depth` characters.
 */
export class SortedKeys {
  private readonly keys: string[];

  constructor(keys: Iterable<string>) {
    this.keys = [...keys].sort();
  }

  firstWithPrefix(prefix: string): string | undefined {
    let low = 0;
    let high = this.keys.length;
    for (let depth = 0; depth < prefix.length && low < high; depth++) {
      const code = prefix.charCodeAt(depth);
      low = this.lowerBound(low, high, depth, code);
      high = this.lowerBound(low, high, depth, code + 1);
    }
    return low < high ? this.keys[low] : undefined;
  }

  /** Finds the key that is the fewest edits from the text. An edit inserts, deletes, replaces or swaps characters. */
  nearest(text: string, maxEdits: number): string | undefined {
    for (let edits = 1; edits <= maxEdits; edits++) {
      const key = this.search(text, 0, 0, this.keys.length, 0, edits);
      if (key !== undefined) return key;
    }
    return undefined;
  }

  /** Returns the index of a node's first key whose character at `depth` is at least `code`. */
  private lowerBound(low: number, high: number, depth: number, code: number): number {
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.keys[middle]!.charCodeAt(depth) >= code) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Finds a key of a node whose rest, from `depth`, is within `edits` edits of the text's rest, from `index`. */
  private search(
    text: string,
    index: number,
    low: number,
    high: number,
    depth: number,
    edits: number,
  ): string | undefined {
    if (low >= high) return undefined;
    const remaining = text.length - index;
    const firstKey = this.keys[low]!;
    if (firstKey.length === depth && remaining <= edits) return firstKey;
    if (remaining > 0) {
      const code = text.charCodeAt(index);
      const childLow = this.lowerBound(low, high, depth, code);
      const childHigh = this.lowerBound(childLow, high, depth, code + 1);
      const key = this.search(text, index + 1, childLow, childHigh, depth + 1, edits);
      if (key !== undefined) return key;
    }
    return edits > 0 ? this.searchAfterEdit(text, index, low, high, depth, edits - 1) : undefined;
  }

  /** Tries each edit at `index`, and searches on with the `edits` that are left after it. */
  private searchAfterEdit(
    text: string,
    index: number,
    low: number,
    high: number,
    depth: number,
    edits: number,
  ): string | undefined {
    const remaining = text.length - index;
    if (remaining > 1) {
      const bySwap = this.search(swapWithNext(text, index), index, low, high, depth, edits);
      if (bySwap !== undefined) return bySwap;
    }
    if (remaining > 0) {
      const byDeletion = this.search(text, index + 1, low, high, depth, edits);
      if (byDeletion !== undefined) return byDeletion;
    }
    // A key that ends at `depth` belongs to no child of the node, and this bound skips it.
    let childLow = this.lowerBound(low, high, depth, 0);
    while (childLow < high) {
      const code = this.keys[childLow]!.charCodeAt(depth);
      const childHigh = this.lowerBound(childLow, high, depth, code + 1);
      if (remaining > 0) {
        const byReplacement = this.search(text, index + 1, childLow, childHigh, depth + 1, edits);
        if (byReplacement !== undefined) return byReplacement;
      }
      const byInsertion = this.search(text, index, childLow, childHigh, depth + 1, edits);
      if (byInsertion !== undefined) return byInsertion;
      childLow = childHigh;
    }
    return undefined;
  }
}
