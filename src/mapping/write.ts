import { concat } from '../bytes/bytes';
import type { Model, Node } from '../model/model';
import { CLOSE } from '../part21/lexical';
import { Printer } from '../part21/printer';
import { formOf, valueIn, type EntityRecord } from './entities';
import { headerOf } from './header';
import type { Protocol } from './protocol';
import { categoryTopic, membershipRecord, membershipsOf } from './topics/categories';
import { writeEmptySpace } from './topics/contexts';
import { documentTopic, linkTopic } from './topics/documents';
import { productTopic } from './topics/products';
import { propertyTopic } from './topics/properties';
import { relationTopic } from './topics/relations';
import { elementTopic, objectTopic, shapeTopic } from './topics/shapes';
import { typeTopic } from './topics/types';
import { usageTopic } from './topics/usages';
import { needsRepresentation, valueTopic } from './topics/values';
import { definitionTopic, versionTopic } from './topics/versions';
import { Writer, type Sink, type Topics } from './writer';

const PIECE = 1 << 18;

export const TOPICS: Topics = {
  product: productTopic,
  category: categoryTopic,
  version: versionTopic,
  definition: definitionTopic,
  usage: usageTopic,
  object: objectTopic,
  shape: shapeTopic,
  element: elementTopic,
  type: typeTopic,
  document: documentTopic,
  link: linkTopic,
  relation: relationTopic,
  property: propertyTopic,
  value: valueTopic,
};

/** Writes the nodes that `isWanted` picks, each sheet in the order of its rows, which is the order they come back in. */
export function writeNodes(writer: Writer, isWanted: (node: Node) => boolean = () => true): void {
  const { model } = writer;
  const writeAll = (nodes: readonly Node[]) => {
    nodes.forEach((node) => isWanted(node) && writer.ref(node));
  };
  [model.products, model.versions, model.definitions, model.usages, model.objects].forEach(writeAll);
  writer.writeTogether(model.elements.filter(isWanted));
  writeAll(model.types);
  const unlinked = model.documents.filter(({ rows }) => rows.every(({ product }) => product === ''));
  writeAll([...unlinked, ...model.links].sort((a, b) => a.row.index - b.row.index));
  writeAll(model.relations);
  model.values.forEach((value) => isWanted(value) && writer.ref(needsRepresentation(value) ? value : value.property));
}

/** Gives every instance of a model that has passed its checks to the sink. */
export function writeInstances(model: Model, protocol: Protocol, sink: Sink): void {
  const writer = new Writer(model, protocol, TOPICS, sink);
  for (const product of model.products) writer.ref(product);
  for (const membership of membershipsOf(model)) {
    if (membership.category) writer.ref(membership.category);
    else writer.add(membershipRecord(membership, writer));
  }
  writeNodes(writer);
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
