import type { Node } from '../../model/model';
import type { Edit } from '../edit';

/** Where other systems state a kind of node otherwise than its topic does. Whatever is left out is done in the usual way. */
export interface Adapter<N extends Node> {
  /** False if the node's instances cannot take the edit, so that it is to be removed and written anew. */
  keeps?: (old: N, node: N, edit: Edit) => boolean;
  /** Reports what forbids a new node. */
  admit?: (node: N, edit: Edit) => void;
  change?: (old: N, node: N, edit: Edit) => void;
  remove?: (old: N, edit: Edit) => void;
}
