import type { Model } from '../model/model';
import type { SheetId } from '../sheets/sheets';

/** The names that unknown references were probably meant to be. What those lack is the same mistake, not a second. */
export function suspectedNames(model: Model, sheet?: SheetId): Set<string> {
  const mentions = model.unknown.filter(
    (unknown) => sheet === undefined || [unknown, ...unknown.others].some(({ row }) => row.layout.sheet === sheet),
  );
  return new Set(mentions.flatMap(({ suggestion }) => suggestion?.name ?? []));
}
