// A component's substitute and a blank's are different entities, so one that changes kind is written anew.
import type { Substitute } from '../../model/model';
import type { Adapter } from './adapter';

export const substituteAdapter: Adapter<Substitute> = {
  keeps(old, substitute, edit) {
    if (!edit.isChanged(old, substitute)) return true;
    const [id = -1] = edit.instancesOf(old);
    return edit.draft.entityOf(id) === edit.difference(old, substitute).record.entity;
  },
};
