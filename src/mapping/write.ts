import type { Model, Node } from '../model/model';
import { Printer } from '../part21/printer';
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
    for (const node of nodes) if (isWanted(node)) writer.ref(node);
  };
  [model.products, model.versions, model.definitions, model.usages, model.objects].forEach(writeAll);
  writer.writeTogether(model.elements.filter(isWanted));
  writeAll(model.types);
  const unlinked = model.documents.filter(({ rows }) => rows.every(({ product }) => product === ''));
  writeAll([...unlinked, ...model.links].sort((a, b) => a.row.index - b.row.index));
  writeAll(model.relations);
  for (const value of model.values)
    if (isWanted(value)) writer.ref(needsRepresentation(value) ? value : value.property);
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

export function writeStep(model: Model, protocol: Protocol, now: Date, observe?: Sink): Uint8Array {
  const printer = new Printer();
  return printer.file(headerOf(model.book, protocol, now), () =>
    writeInstances(model, protocol, (instance, row) => {
      printer.instance(instance);
      printer.line();
      observe?.(instance, row);
    }),
  );
}
