// Steps 4 and 5 of an edit (see apply.ts) read the draft with import's own code, which needs it to look like a file.
import { BROKEN_ENTITY } from '../part21/instance-index';
import type { InstanceSource } from '../part21/instance-source';
import { Printer } from '../part21/printer';
import { StepFile } from '../part21/step-file';
import type { Instance } from '../part21/values';
import type { Draft } from './draft';

/** The position of an instance that a file does not have. */
const ABSENT = -1;

/**
 * A draft seen as a file, without copying the geometry. The changed instances are printed and parsed as a small
 * file of their own, the overlay, and all others are read from the base. The base's instances keep their positions,
 * and the appended ones follow them.
 */
export class DraftFile implements InstanceSource {
  readonly header: InstanceSource['header'];
  readonly count: number;
  private readonly base: StepFile;
  /** It has the appended instances first, and then those that are edited in place. */
  private readonly overlay: StepFile;
  private readonly appendedCount: number;
  /** Maps a changed instance's base position to its overlay position, or to `ABSENT` if removed or placed last. */
  private readonly overlayPositions = new Map<number, number>();

  constructor(
    private readonly draft: Draft,
    encoding?: string,
  ) {
    const appended = draft.appendedInstances();
    this.base = draft.file;
    this.overlay = new StepFile(printOverlay(draft, appended), encoding);
    this.header = new Map([...this.base.header, ...this.overlay.header]);
    this.appendedCount = appended.length;
    this.count = this.base.count + appended.length;
    for (const id of draft.changes.keys()) {
      this.overlayPositions.set(this.base.positionOf(id), this.overlay.positionOf(id));
    }
    for (const id of draft.placedLast) this.overlayPositions.set(this.base.positionOf(id), ABSENT);
  }

  entityAt(position: number): string {
    const overlayPosition = this.toOverlayPosition(position);
    if (overlayPosition === undefined) return this.base.entityAt(position);
    if (overlayPosition === ABSENT) return BROKEN_ENTITY;
    return this.overlay.entityAt(overlayPosition);
  }

  parse(position: number): Instance | undefined {
    const overlayPosition = this.toOverlayPosition(position);
    if (overlayPosition === undefined) return this.base.parse(position);
    if (overlayPosition === ABSENT) return undefined;
    return this.overlay.parse(overlayPosition);
  }

  positionOf(id: number): number {
    const overlayPosition = this.overlay.positionOf(id);
    if (overlayPosition === ABSENT) {
      const isRemoved = this.draft.changes.has(id);
      return isRemoved ? ABSENT : this.base.positionOf(id);
    }
    const isAppended = overlayPosition < this.appendedCount;
    return isAppended ? this.base.count + overlayPosition : this.base.positionOf(id);
  }

  /** Returns `undefined` if the instance at this position is unchanged, and so is read from the base. */
  private toOverlayPosition(position: number): number | undefined {
    if (position >= this.base.count) return position - this.base.count;
    return this.overlayPositions.get(position);
  }
}

function printOverlay(draft: Draft, appended: readonly Instance[]): Uint8Array {
  const printer = new Printer();
  printer.beginFile([...draft.headerChanges].map(([entity, values]) => ({ entity, values })));
  for (const instance of appended) printer.instance(instance);
  for (const [id, instance] of draft.changes) {
    const isAppended = draft.isNew(id) || draft.placedLast.has(id);
    if (instance && !isAppended) printer.instance(instance);
  }
  printer.endFile();
  return printer.toBytes();
}
