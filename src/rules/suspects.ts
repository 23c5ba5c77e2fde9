import type { Model, UnknownName } from '../model/model';
import type { SheetId } from '../sheets/sheets';

function isMentionedOn(unknown: UnknownName, sheet: SheetId): boolean {
  return [unknown, ...unknown.others].some(({ row }) => row.layout.sheet === sheet);
}

/**
 * The names that unknown references, on one sheet or on any, were probably meant to be. A rule skips these names: a
 * product that has no version because of a typo in Версии is the same mistake as that typo, and not a second one.
 */
export function suspectedNames(model: Model, sheet?: SheetId): Set<string> {
  const names = new Set<string>();
  for (const unknown of model.unknown) {
    if (sheet !== undefined && !isMentionedOn(unknown, sheet)) continue;
    if (unknown.suggestion) names.add(unknown.suggestion.name);
  }
  return names;
}
