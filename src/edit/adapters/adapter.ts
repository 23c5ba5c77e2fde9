// Step 2 of an edit (see ../apply.ts) assumes by default that the base states a node as the node's topic would write
// it. Other systems often state it otherwise, and an adapter handles that for one kind of node.
import type { Node } from '../../model/model';
import type { Edit } from '../edit';

/** ../differences.ts calls these hooks in the order listed. Where a hook is left out, the default handling applies. */
export interface Adapter<N extends Node> {
  /** Runs for each pair before anything is written, to report a forbidden edit or to adjust the current node. */
  prepare?: (old: N, current: N, edit: Edit) => void;
  /** Returns false if the node's instances cannot take the edit. The node is then removed and written anew. */
  canEditInPlace?: (old: N, current: N, edit: Edit) => boolean;
  /** Runs for each added node, to report any reason why it cannot be added. */
  checkAdded?: (added: N, edit: Edit) => void;
  /** Runs for each pair, edited or not, in place of the default change. */
  change?: (old: N, current: N, edit: Edit) => void;
  /** Runs in place of the default removal of the node's instances. */
  remove?: (old: N, edit: Edit) => void;
}
