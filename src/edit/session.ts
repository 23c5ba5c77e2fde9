import { toInstance, type EntityRecord } from '../mapping/entities';
import type { Protocol } from '../mapping/protocol';
import type { StepReading } from '../mapping/read';
import { PRODUCT_CONTEXT, STOCK_APPLICATION } from '../mapping/topics/contexts';
import { TOPICS } from '../mapping/write';
import { Writer } from '../mapping/writer';
import { rowOf, type Model, type Node } from '../model/model';
import { isStockApplication } from '../model/reserved';
import type { StepFile } from '../part21/step-file';
import { Ref, type Value } from '../part21/values';
import type { Finding } from '../problems/finding';
import type { Place } from '../problems/problem';
import { cellAt, fieldsOf, type Row } from '../sheets/book';
import { specOf } from '../sheets/sheets';
import { Draft } from './draft';
import { Matching } from './matching';
import { cannotApply, needsGeometry } from './problems';
import { Surgeon } from './surgery';

export interface Base {
  file: StepFile;
  model: Model;
  trace: StepReading['trace'];
  protocol: Protocol;
}

const spell = (value: unknown) =>
  JSON.stringify(value ?? null, (_, each: unknown) => (typeof each === 'symbol' ? '*' : each));

export const nameOf = (row: Row): string =>
  specOf(row.layout.sheet)
    .key.map((column) => fieldsOf(row)[column])
    .filter(Boolean)
    .join(' · ');

/** What the steps of an edit share. Old and edited nodes are described by one writer, so equal things get equal references. */
export class Session {
  readonly findings: Finding[] = [];
  readonly matching: Matching;
  readonly draft: Draft;
  readonly surgeon: Surgeon;
  readonly writer: Writer;
  /** The row that each new instance was written for. */
  readonly origins = new Map<number, Row | undefined>();
  /** The row whose edit is being made. */
  row: Row | undefined;

  constructor(
    readonly base: Base,
    readonly edited: Model,
  ) {
    const { file, model, protocol, trace } = base;
    this.matching = new Matching(model, edited);
    this.draft = new Draft(file);
    this.surgeon = new Surgeon(this.draft);
    this.writer = new Writer(
      edited,
      protocol,
      TOPICS,
      (id, record, row) => {
        this.origins.set(id, row ?? this.row);
        this.draft.put(toInstance(id, record));
      },
      file.index.highestId,
    );
    const [context] = trace.reader.graph.all('PRODUCT_CONTEXT');
    const application = context?.ref('frame_of_reference');
    if (context) this.writer.shared(...PRODUCT_CONTEXT, () => new Ref(context.id));
    if (application && isStockApplication(application.key('application')))
      this.writer.shared(...STOCK_APPLICATION, () => new Ref(application.id));
  }

  /** Says which instance a node of the model, and the edited node that it is paired with, stand for. */
  bind(old: Node, id: number): void {
    const node = this.matching.after.get(old);
    this.writer.refs.set(old, new Ref(id));
    if (node) this.writer.refs.set(node, new Ref(id));
    if (node) this.surgeon.kept.add(id);
  }

  idOf(node: Node): number | undefined {
    return this.writer.refs.get(node)?.id;
  }

  /** Describing writes the shared instances that a description refers to. Those that end up unused are swept. */
  describe<T>(make: () => T): T {
    const first = this.writer.nextId;
    const made = make();
    for (let id = first; id < this.writer.nextId; id++) this.draft.released.add(id);
    return made;
  }

  /** The attributes of a node's own instance that the edit changes. */
  difference(
    old: Node,
    node: Node,
  ): { attributes: Record<string, Value>; entity: EntityRecord['entity']; isRecast: boolean } {
    this.row = rowOf(node);
    const [before, after] = this.describe(() =>
      [old, node].map((each) => this.writer.topicOf(each).record(each, this.writer)),
    ) as [EntityRecord, EntityRecord];
    const names = Object.keys(after).filter(
      (name) => name !== 'entity' && after[name] !== undefined && spell(before[name]) !== spell(after[name]),
    );
    const attributes = Object.fromEntries(names.map((name) => [name, after[name] as Value]));
    return {
      attributes,
      entity: after.entity,
      isRecast: spell([before.entity].flat()) !== spell([after.entity].flat()),
    };
  }

  /** Replaces those of a node's facets that the edit changes. */
  editFacets(old: Node, node: Node, id: number): void {
    const { writer } = this;
    const [before = {}, after = {}] = this.describe(() =>
      [old, node].map((each) => writer.topicOf(each).facets?.(each, new Ref(id), writer)),
    );
    for (const name of new Set([...Object.keys(before), ...Object.keys(after)])) {
      if (spell(before[name] ?? []) === spell(after[name] ?? [])) continue;
      this.detachFacet(id, name);
      for (const record of after[name] ?? []) writer.add(record);
    }
  }

  detachFacet(id: number, name: string): void {
    for (const facet of this.base.trace.reader.facets.get(id)?.get(name) ?? [])
      this.refuse(this.surgeon.detach(facet, id), this.row);
  }

  replace(id: number, record: EntityRecord): void {
    this.origins.set(id, this.row);
    this.draft.put(toInstance(id, record));
  }

  /** The edited cell of a row; for a row that is gone, the head of its sheet. */
  placeOf(row: Row, column?: string): Place {
    if (row.instances === undefined) return cellAt(row, column);
    const sheet = this.edited.book[row.layout.sheet][0]?.layout;
    return {
      sheet: sheet?.name ?? row.layout.name,
      cell: `A${(sheet?.headerRow ?? 0) + 1}`,
      instance: row.instances[0],
    };
  }

  /** Reports what prevented a removal, if anything did. */
  refuse(obstacle: ReturnType<Surgeon['remove']>, row: Row | undefined): void {
    if (!obstacle || !row) return;
    const name = nameOf(row);
    this.findings.push(
      obstacle === 'geometry'
        ? needsGeometry(this.placeOf(row), { edit: row.instances ? 'removed' : 'changed', name })
        : cannotApply(this.placeOf(row), {
            ru: `Правка строки «${name}» убрала бы из модели то, на что опирается другая строка. Внесите эти правки по очереди: сохраните модель, загрузите её и продолжите.`,
            en: `The edit of «${name}» would take from the model what another row rests on. Make these edits in turn: save the model, import it and go on.`,
          }),
    );
  }
}
