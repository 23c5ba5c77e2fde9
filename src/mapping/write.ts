import { concat } from '../bytes/bytes';
import type { Model } from '../model/model';
import { CLOSE } from '../part21/lexical';
import { Printer } from '../part21/printer';
import { formOf, valueIn, type EntityRecord } from './entities';
import { writeEmptySpace } from './forms/contexts';
import { headerOf } from './header';
import type { Protocol } from './protocol';
import { InstanceWriter, type Sink } from './writer';

const PIECE = 1 << 18;

/** Gives every instance of a model that has passed its checks to the sink. */
export function writeInstances(model: Model, protocol: Protocol, sink: Sink): void {
  const writer = new InstanceWriter(protocol, sink);
  writer.writeNodes(model);
  if (writer.isAp242) writeEmptySpace(writer);
}

/** One line of the DATA section. It makes no `Instance` on the way, which would double the time of an export. */
export function printRecord(printer: Printer, id: number, record: EntityRecord): void {
  const { parts, complex } = formOf(record);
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
export function streamStep(
  model: Model,
  protocol: Protocol,
  now: Date,
  write: (piece: Uint8Array) => void,
  observe?: Sink,
): void {
  const printer = new Printer(PIECE + 4096);
  printer.begin(headerOf(model.book, protocol, now));
  writeInstances(model, protocol, (id, record, row) => {
    printRecord(printer, id, record);
    observe?.(id, record, row);
    if (printer.length >= PIECE) write(printer.take());
  });
  printer.end();
  write(printer.take());
}

export function writeStep(model: Model, protocol: Protocol, now: Date, observe?: Sink): Uint8Array {
  const pieces: Uint8Array[] = [];
  streamStep(model, protocol, now, (piece) => pieces.push(piece.slice()), observe);
  return concat(pieces);
}
