import { concat } from '../bytes/bytes';
import type { Model } from '../model/model';
import { CLOSE } from '../part21/lexical';
import { Printer } from '../part21/printer';
import { recordLayoutOf, valueIn, type EntityRecord } from './entities';
import { writeCadTree } from './forms/cad-tree';
import { writeEmptySpace } from './forms/contexts';
import { headerOf } from './header';
import type { Protocol } from './protocol';
import { InstanceWriter, type Sink } from './writer';

const PIECE = 1 << 18;

export interface WriteOptions {
  protocol: Protocol;
  /** The time stamp, unless Титул gives one. */
  date: Date;
  cadTree?: boolean;
  /** Sees each instance as it is written. */
  observe?: Sink;
}

/** Gives every instance of a model that has passed its checks to the sink. */
export function writeInstances(
  model: Model,
  { protocol, cadTree }: Pick<WriteOptions, 'protocol' | 'cadTree'>,
  sink: Sink,
): void {
  const writer = new InstanceWriter(
    protocol,
    sink,
    0,
    cadTree && model.products.some(({ kind }) => kind !== 'документ'),
  );
  writer.writeNodes(model);
  writer.flush();
  if (writer.hasTree) writeCadTree(model, writer);
  else if (writer.isAp242) writeEmptySpace(writer);
}

/** One line of the DATA section. It makes no `Instance` on the way, which would double the time of an export. */
export function printRecord(printer: Printer, id: number, record: EntityRecord): void {
  const { parts, complex } = recordLayoutOf(record);
  printer.open(id, complex);
  for (let part = 0; part < parts.length; part++) {
    const { entity, attributes } = parts[part]!;
    printer.keyword(entity);
    for (let at = 0; at < attributes.length; at++) printer.parameter(valueIn(record, attributes[at]!), at);
    printer.byte(CLOSE);
  }
  printer.close(complex);
  printer.line();
}

/** Hands the file over in pieces, each of which is overwritten by the next. */
export function streamStep(model: Model, options: WriteOptions, write: (piece: Uint8Array) => void): void {
  const { protocol, date, observe } = options;
  const printer = new Printer(PIECE + 4096);
  printer.begin(headerOf(model.book, protocol, date));
  writeInstances(model, options, (id, record, row) => {
    printRecord(printer, id, record);
    observe?.(id, record, row);
    if (printer.length >= PIECE) write(printer.take());
  });
  printer.end();
  write(printer.take());
}

export function writeStep(model: Model, options: WriteOptions): Uint8Array {
  const pieces: Uint8Array[] = [];
  streamStep(model, options, (piece) => pieces.push(piece.slice()));
  return concat(pieces);
}
