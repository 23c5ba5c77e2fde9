import { toInstance, type EntityRecord } from '../mapping/entities';
import { PRODUCT_CONTEXT, STOCK_APPLICATION } from '../mapping/forms/contexts';
import type { Protocol } from '../mapping/protocol';
import type { Attachments } from '../mapping/topic';
import { topicOf } from '../mapping/topics';
import { InstanceWriter, type Sink } from '../mapping/writer';
import { rowOf, type Model, type Node } from '../model/model';
import { isStockApplication } from '../model/reserved';
import { Ref, type Parameter } from '../part21/values';
import { quote, type Finding } from '../problems/finding';
import type { Row } from '../sheets/book';
import type { Base } from './base';
import { Describer, isSame, writePlanned } from './description';
import { Draft } from './draft';
import { Matching } from './matching';
import { cannotApply, nameOf, needsGeometry, placeIn } from './problems';
import { Removal } from './removal';

/** Cells that import worked out, and that this edit must write into the file since it would shift them. */
export type Unsettled = ReadonlyMap<Row, readonly string[]>;

/** No cell holds this, so whatever depends on a cell that is given it differs from what it was. */
const UNSTATED = '\0';

/** What of a node's record an edit changes. */
export interface Difference {
  record: EntityRecord;
  attributes: Record<string, Parameter>;
  isRecast: boolean;
}

/** One attempt at an edit: the draft, and the ways to add to it, change it and take from it. */
export class Edit {
  readonly findings: Finding[] = [];
  readonly draft: Draft;
  readonly matching: Matching;
  readonly writer: InstanceWriter;
  readonly describer: Describer;
  /** The row that each new instance was written for. */
  readonly origins = new Map<number, Row | undefined>();
  /** Instances that rows of the edited workbook stand for. */
  readonly kept = new Set<number>();
  private readonly properties = new Set<number>();
  private readonly removals: [id: number, target: number | undefined, row: Row | undefined][] = [];

  constructor(
    readonly base: Base,
    readonly edited: Model,
    protocol: Protocol,
    readonly unsettled: Unsettled,
  ) {
    this.draft = new Draft(base.file);
    this.matching = new Matching(base.model, edited);
    this.describer = new Describer(protocol, (node) => this.matching.currentOf(node) ?? node);
    const sink: Sink = (id, record, row) => {
      this.origins.set(id, row);
      this.draft.put(toInstance(id, record));
    };
    this.writer = new InstanceWriter(protocol, sink, base.file.lastNumber);
    const [context] = base.reader.graph.all('PRODUCT_CONTEXT');
    const application = context?.ref('frame_of_reference');
    if (context) this.writer.shared(...PRODUCT_CONTEXT, () => new Ref(context.id));
    if (application && isStockApplication(application.key('application')))
      this.writer.shared(...STOCK_APPLICATION, () => new Ref(application.id));
  }

  /** The instances that a node of the model stands for. */
  instancesOf(old: Node | undefined): readonly number[] {
    return (old && (topicOf(old).instances?.(old, this.base.reader) ?? rowOf(old)?.instances)) ?? [];
  }

  /** Whether the model has geometry for a node of the edited workbook. */
  hasGeometry(node: Node): boolean {
    return this.instancesOf(this.matching.oldOf(node)).some((id) => this.base.references.hasGeometry(id));
  }

  /** The node as the file states it. */
  private asStated(old: Node): Node {
    const columns = 'row' in old && old.row && this.unsettled.get(old.row);
    if (!columns) return old;
    const blank = <T extends object>(cells: T): T => ({
      ...cells,
      ...Object.fromEntries(
        columns.filter((key) => typeof cells[key as keyof T] === 'string').map((key) => [key, UNSTATED]),
      ),
    });
    return { ...blank(old), row: blank(old.row!), ...('own' in old && { own: blank(old.own) }) } as Node;
  }

  isChanged(old: Node, node: Node): boolean {
    return !isSame(this.describer.describe(this.asStated(old)), this.describer.describe(node));
  }

  difference(old: Node, node: Node): Difference {
    const [before, record] = [this.asStated(old), node].map((each) => topicOf(node).record(each, this.describer)) as [
      EntityRecord,
      EntityRecord,
    ];
    const changed = Object.entries(record).filter(
      ([name, value]) => name !== 'entity' && value !== undefined && !isSame(before[name], value),
    );
    const isRecast = !isSame([before.entity].flat(), [record.entity].flat());
    return { record, attributes: Object.fromEntries(changed) as Record<string, Parameter>, isRecast };
  }

  /** An instance keeps its own entity unless the edit changes that, or needs an attribute that it lacks. */
  patch(id: number, { record, attributes, isRecast }: Difference): void {
    const { draft, writer } = this;
    const isLacking = ([name]: [string, unknown]) => draft.attribute(id, name) === undefined;
    if (isRecast || Object.entries(attributes).some(isLacking)) {
      const lacking = Object.fromEntries(Object.entries(record).filter(isLacking));
      draft.recast(id, writePlanned({ ...lacking, ...attributes, entity: record.entity }, writer));
    } else if (Object.keys(attributes).length > 0) draft.patch(id, writePlanned(attributes, writer));
  }

  /** Changes in a node's instances and their attachments just what its description has changed in. */
  change(old: Node, node: Node): void {
    const ids = this.instancesOf(old);
    const difference = this.difference(old, node);
    for (const id of ids) this.patch(id, difference);
    const self = new Ref(ids[0]!);
    const [before, after] = [this.asStated(old), node].map(
      (each) => this.describer.describe(each, self).attachments,
    ) as [Attachments, Attachments];
    for (const name of Object.keys({ ...before, ...after })) {
      if (isSame(before[name] ?? [], after[name] ?? [])) continue;
      for (const id of ids) this.detachAll(id, name, rowOf(node));
      for (const record of after[name] ?? []) this.add(record);
    }
  }

  /** Writes a record that was described. */
  add(record: EntityRecord): Ref {
    return this.writer.add(writePlanned(record, this.writer));
  }

  remove(id: number, row: Row | undefined): void {
    this.removals.push([id, undefined, row]);
  }

  /** Removes a property if no row stands for it and no representation is left to it. */
  removeIfBare(id: number): void {
    this.properties.add(id);
  }

  /** Stops an instance from speaking of a target. */
  detach(id: number, target: number, row: Row | undefined): void {
    this.removals.push([id, target, row]);
  }

  /** Takes from an instance what is attached to it under a name. */
  detachAll(id: number, name: string, row: Row | undefined): void {
    for (const each of this.base.reader.trace.attachments.get(id)?.get(name) ?? []) this.detach(each, id, row);
  }

  /** Removals come last, when all that stays has been pointed at what it needs. */
  finishRemovals(): void {
    const removal = new Removal(this.draft, this.base.references, this.kept);
    const refused = new Set<Row>();
    for (const [id, target, row] of this.removals.splice(0)) {
      const obstacle = target === undefined ? removal.remove(id) : removal.detach(id, target);
      if (!obstacle || !row || refused.has(row)) continue;
      refused.add(row);
      const [place, name] = [placeIn(this.edited.book, row), nameOf(row)];
      this.findings.push(
        obstacle === 'geometry'
          ? needsGeometry(place, { edit: row.instances ? 'removed' : 'changed', name })
          : cannotApply(place, {
              ru: `Правка строки ${quote(name)} убрала бы из модели то, на что опирается другая строка. Внесите эти правки по очереди: сохраните модель, откройте её и продолжите.`,
              en: `The edit of ${quote(name)} would take from the model what another row rests on. Make these edits in turn: save the model, import it and go on.`,
            }),
      );
    }
    for (const id of this.properties) if (!this.kept.has(id) && !removal.isRepresented(id)) removal.remove(id);
    removal.finish();
  }
}
