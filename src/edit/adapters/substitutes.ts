// Step 2 of an edit (see ../apply.ts) for the rows of Замены. A component's substitute and a blank's are different
// entities, so a substitute that changes its kind is written anew.
import type { Substitute } from '../../model/model';
import type { Adapter } from './adapter';

export const substituteAdapter: Adapter<Substitute> = {
  canEditInPlace(old, current, edit) {
    if (!edit.isChanged(old, current)) return true;
    const entityInFile = edit.draft.entityOf(edit.firstInstanceOf(old));
    return entityInFile === edit.compareRecords(old, current).record.entity;
  },
};
