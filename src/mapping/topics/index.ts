import type { Node } from '../../model/model';
import type { Topic, Topics } from '../topic';
import { categoryTopic } from './categories';
import { definitionTopic } from './definitions';
import { documentTopic } from './documents';
import { elementTopic } from './elements';
import { linkTopic } from './links';
import { objectTopic } from './objects';
import { productTopic } from './products';
import { propertyTopic } from './properties';
import { relationTopic } from './relations';
import { shapeTopic } from './shapes';
import { signatureTopic } from './signatures';
import { substituteTopic } from './substitutes';
import { typeTopic } from './types';
import { usageTopic } from './usages';
import { valueTopic } from './values';
import { versionTopic } from './versions';

/** The topics, in the order in which they are written and read. A topic may depend on those before it. */
const TOPICS: Topics = {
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
  substitute: substituteTopic,
  signature: signatureTopic,
};

export const ALL_TOPICS = Object.values(TOPICS) as Topic<Node>[];

export const topicOf = (node: Node) => TOPICS[node.is] as Topic<Node>;
