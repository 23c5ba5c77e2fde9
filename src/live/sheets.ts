import type { Area, Grid, Sheet } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { checkGrid, type CheckedGrid, type GridOptions, type Requirements } from '../jobs/load';
import type { Layout } from '../sheets/book';
import { ReadingCache } from '../sheets/reading-cache';
import { rowOfBlock, type Block } from './block';

/** The cells of the open workbook, as they were last read, and their check. */
export class LiveSheets {
  /** Grows with every change. */
  revision = 0;
  private sheets = new Map<string, Sheet>();
  private readonly cache = new ReadingCache();
  /** From the designations that were seen being typed over to what stands there now. */
  private readonly renames = new Map<string, string>();
  private requirements?: Requirements;
  private latest?: CheckedGrid;
  private products?: Layout;

  get grid(): Grid {
    return [...this.sheets.values()];
  }

  get options(): GridOptions {
    return { cache: this.cache, renames: this.renames, requirements: this.requirements };
  }

  get checked(): CheckedGrid {
    this.latest ??= checkGrid(this.grid, this.options);
    this.products = this.latest.model.layout.sheets.get('products');
    return this.latest;
  }

  touch(): void {
    this.revision++;
    this.latest = undefined;
  }

  require(requirements: Requirements | undefined): void {
    this.requirements = requirements;
    this.touch();
  }

  replace(grid: Grid): void {
    this.sheets = new Map(grid.map((sheet) => [sheet.name, sheet]));
    this.touch();
  }

  /** Forgets the sheets that are not named. */
  keep(names: string[]): void {
    const kept = names.flatMap((name) => this.sheets.get(name) ?? []);
    if (kept.length < this.sheets.size) this.replace(kept);
  }

  /** With `merges`, starts the sheet afresh. */
  update(name: string, block?: Block, merges?: Area[]): void {
    const old = merges ? undefined : this.sheets.get(name);
    const rows = old?.rows ?? [];
    const column = name === this.products?.name ? (this.products.columns.get('id') ?? -1) : -1;
    block?.values.forEach((_, at) => {
      const cells = rowOfBlock(block, at);
      this.noteRename(shownText(rows[block.top + at]?.[column]).trim(), shownText(cells?.[column]).trim());
      rows[block.top + at] = cells;
    });
    this.sheets.set(name, { name, rows, merges: merges ?? old?.merges ?? [] });
    this.touch();
  }

  private noteRename(from: string, to: string): void {
    if (from === '' || to === '' || from === to) return;
    for (const [first, last] of this.renames) if (last === from) this.renames.set(first, to);
    this.renames.set(from, to);
  }

  /** Whether these rows are still as they were read. */
  holds(name: string, block: Block): boolean {
    const rows = this.sheets.get(name)?.rows ?? [];
    return block.values.every(
      (_, at) => JSON.stringify(rowOfBlock(block, at)) === JSON.stringify(rows[block.top + at]),
    );
  }
}
