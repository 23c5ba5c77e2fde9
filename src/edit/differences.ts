// The one pass by which a workbook's edits reach a model: each node is described as it was and as it is.
import { rowOf, type Node } from '../model/model';
import { Ref } from '../part21/values';
import { adapterOf } from './adapters';
import { keepMaterialsLast } from './adapters/attributes';
import { rankNewBlanks } from './adapters/rankings';
import type { Edit } from './edit';

function* pairsIn({ matching }: Edit): Generator<[old: Node, node: Node]> {
  for (const { after } of matching.topics) {
    for (const node of after) {
      const old = matching.oldOf(node);
      if (old) yield [old, node];
    }
  }
}

/** A node that import only filled in has no instance, and gets one only once it says something or is needed. */
function change(old: Node, node: Node, edit: Edit): void {
  if (edit.instancesOf(old).length > 0) edit.change(old, node);
  else if (edit.isChanged(old, node) || ('row' in old && 'row' in node && !old.row && node.row)) edit.writer.ref(node);
}

export function applyDifferences(edit: Edit): void {
  const { matching, writer } = edit;
  for (const [old, node] of pairsIn(edit))
    if (adapterOf(node).keeps?.(old, node, edit) === false) matching.unpair(node);
  for (const [old, node] of pairsIn(edit)) {
    const ids = edit.instancesOf(old);
    if (ids[0] !== undefined) writer.refs.set(node, new Ref(ids[0]));
    for (const id of ids) edit.kept.add(id);
  }

  const added = new Set(matching.topics.flatMap(({ after }) => after.filter((node) => !matching.oldOf(node))));
  for (const node of added) adapterOf(node).admit?.(node, edit);
  writer.writeNodes(edit.edited, (node) => added.has(node));

  for (const [old, node] of pairsIn(edit)) {
    writer.row = rowOf(node);
    (adapterOf(node).change ?? change)(old, node, edit);
  }

  for (const old of matching.topics.flatMap(({ before }) => before.filter((each) => !matching.currentOf(each)))) {
    const { remove } = adapterOf(old);
    if (remove) remove(old, edit);
    else for (const id of edit.instancesOf(old)) if (!edit.kept.has(id)) edit.remove(id, rowOf(old));
  }
  keepMaterialsLast(edit);
  rankNewBlanks(edit);
  for (const id of writer.flush()) edit.draft.last.add(id);
  edit.finishRemovals();
}
