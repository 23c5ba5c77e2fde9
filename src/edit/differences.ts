// Step 2 of an edit (see apply.ts): one pass over the matched nodes writes the added ones, changes the edited ones and
// removes the rest. A kind of node that needs more than the default handling has an adapter in ./adapters.
import { rowOf, type Node } from '../model/model';
import { Ref } from '../part21/values';
import { adapterOf } from './adapters';
import { keepMaterialsLast } from './adapters/materials';
import { rankNewBlanks } from './adapters/rankings';
import type { Edit } from './edit';

export function applyDifferences(edit: Edit): void {
  preparePairs(edit);
  keepPairedInstances(edit);
  writeAddedNodes(edit);
  changePairedNodes(edit);
  removeUnpairedNodes(edit);
  keepMaterialsLast(edit);
  rankNewBlanks(edit);
  // The writer holds back the new instances that must come last in the file.
  for (const id of edit.writer.writeDeferred()) edit.draft.placedLast.add(id);
  edit.finishRemovals();
}

/** A node that cannot be edited in place is unpaired, so that it is removed and written anew. */
function preparePairs(edit: Edit): void {
  for (const [old, current] of edit.matching.pairs()) {
    const { prepare, canEditInPlace } = adapterOf(current);
    prepare?.(old, current, edit);
    if (canEditInPlace && !canEditInPlace(old, current, edit)) edit.matching.unpair(old, current);
  }
}

/** Tells the writer each paired node's existing instance, so that it refers to that and does not write another. */
function keepPairedInstances(edit: Edit): void {
  for (const [old, current] of edit.matching.pairs()) {
    const ids = edit.instancesOf(old);
    if (ids[0] !== undefined) edit.writer.refs.set(current, new Ref(ids[0]));
    for (const id of ids) edit.keptInstances.add(id);
  }
}

function writeAddedNodes(edit: Edit): void {
  const added = new Set(edit.matching.addedNodes());
  for (const node of added) adapterOf(node).checkAdded?.(node, edit);
  edit.writer.writeNodes(edit.edited, (node) => added.has(node));
}

function changePairedNodes(edit: Edit): void {
  for (const [old, current] of edit.matching.pairs()) {
    edit.writer.row = rowOf(current);
    const change = adapterOf(current).change ?? changeByDefault;
    change(old, current, edit);
  }
}

function removeUnpairedNodes(edit: Edit): void {
  for (const old of edit.matching.removedNodes()) {
    const remove = adapterOf(old).remove ?? removeByDefault;
    remove(old, edit);
  }
}

function changeByDefault(old: Node, current: Node, edit: Edit): void {
  if (edit.instancesOf(old).length > 0) {
    edit.change(old, current);
    return;
  }
  // Import made this node up, so it has no instance. It gets one here if it was edited or given a row, and otherwise
  // only when another instance refers to it. Asking the writer for a reference writes the node.
  if (edit.isChanged(old, current) || hasGainedRow(old, current)) edit.writer.ref(current);
}

function hasGainedRow(old: Node, current: Node): boolean {
  if (!('row' in old) || !('row' in current)) return false;
  return old.row === undefined && current.row !== undefined;
}

function removeByDefault(old: Node, edit: Edit): void {
  for (const id of edit.instancesOf(old)) {
    if (!edit.keptInstances.has(id)) edit.remove(id, rowOf(old));
  }
}
