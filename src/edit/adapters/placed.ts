// What has geometry stays where the model has it.
import type { Element, Shape, Version } from '../../model/model';
import { cellOf } from '../../sheets/book';
import { nameOf, needsGeometry } from '../problems';
import type { Adapter } from './adapter';
import { admitUnder } from './usages';

export const versionAdapter: Adapter<Version> = {
  keeps(old, version, edit) {
    const owner = edit.matching.currentOf(old.product);
    if (owner && owner !== version.product && edit.hasGeometry(version))
      edit.findings.push(needsGeometry(cellOf(version.row, 'product'), { edit: 'moved', name: owner.row.id }));
    return true;
  },
};

export const shapeAdapter: Adapter<Shape> = {
  keeps(old, shape, edit) {
    if (shape.row && !old.row) admitUnder(shape, shape.row, edit);
    return true;
  },
};

export const elementAdapter: Adapter<Element> = {
  admit: (element, edit) => admitUnder(element, element.row, edit),
  keeps(old, element, edit) {
    if (edit.matching.oldOf(element.shape) !== old.shape && edit.hasGeometry(element))
      edit.findings.push(needsGeometry(cellOf(element.row, 'product'), { edit: 'changed', name: nameOf(element.row) }));
    return true;
  },
};
