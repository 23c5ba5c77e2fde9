// What has geometry stays where the model has it.
import type { Element, Version } from '../../model/model';
import { cellOf } from '../../sheets/book';
import { nameOf, needsGeometry } from '../problems';
import type { Adapter } from './adapter';

export const versionAdapter: Adapter<Version> = {
  keeps(old, version, edit) {
    const owner = edit.matching.currentOf(old.product);
    if (owner && owner !== version.product && edit.hasGeometry(version))
      edit.findings.push(needsGeometry(cellOf(version.row, 'product'), { edit: 'moved', name: owner.row.id }));
    return true;
  },
};

export const elementAdapter: Adapter<Element> = {
  keeps(old, element, edit) {
    if (edit.matching.oldOf(element.shape) !== old.shape && edit.hasGeometry(element))
      edit.findings.push(needsGeometry(cellOf(element.row, 'product'), { edit: 'changed', name: nameOf(element.row) }));
    return true;
  },
};
