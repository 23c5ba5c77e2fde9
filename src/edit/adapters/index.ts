// The adapter that step 2 of an edit (see ../apply.ts) uses for each kind of node. adapter.ts says what an adapter is.
import type { Node } from '../../model/model';
import type { Adapter } from './adapter';
import { propertyAdapter, valueAdapter } from './attributes';
import { categoryAdapter } from './categories';
import { linkAdapter } from './links';
import { elementAdapter, shapeAdapter, versionAdapter } from './shapes';
import { substituteAdapter } from './substitutes';
import { usageAdapter } from './usages';

const ADAPTERS: { [Kind in Node['is']]?: Adapter<Extract<Node, { is: Kind }>> } = {
  category: categoryAdapter,
  version: versionAdapter,
  usage: usageAdapter,
  shape: shapeAdapter,
  element: elementAdapter,
  link: linkAdapter,
  property: propertyAdapter,
  value: valueAdapter,
  substitute: substituteAdapter,
};

export const adapterOf = (node: Node) => (ADAPTERS[node.is] ?? {}) as Adapter<Node>;
