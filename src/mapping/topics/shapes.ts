import type { Shape } from '../../model/model';
import { groupBy } from '../../model/multimap';
import type { Reader } from '../reader';
import type { Topic } from '../topic';
import { definitionTopic } from './definitions';

const shapesByOwner = ({ shapes }: Reader) => groupBy(shapes.keys(), (id) => shapes.get(id));

export const shapeTopic: Topic<Shape> = {
  nodes: (model) => model.definitions.flatMap(({ shape }) => shape ?? []),
  // A shape is written when something speaks of it.
  sequence: () => [],
  record: ({ definition }, writer) => ({
    entity: 'PRODUCT_DEFINITION_SHAPE',
    name: '',
    definition: writer.ref(definition),
  }),
  instances: ({ definition }, reader) =>
    reader.once(shapesByOwner).get(definitionTopic.instances!(definition, reader)[0])?.slice(-1) ?? [],
};
