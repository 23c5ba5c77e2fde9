import type { Model, UnknownName } from '../model/model';
import type { SheetId } from '../sheets/sheets';

function isMentionedOn(unknown: UnknownName, sheet: SheetId): boolean {
  return [unknown, ...unknown.others].some(({ row }) => row.layout.sheet === sheet);
}

/**
 * The names that mistyped references probably meant. If `sheet` is given, only the references on that sheet count.
 * Rules skip these names so that one mistake is reported once: a typo in Версии also leaves a product with no version.
 */
export function suspectedNames(model: Model, sheet?: SheetId): Set<string> {
  const names = new Set<string>();
  for (const unknown of model.unknown) {
    if (sheet !== undefined && !isMentionedOn(unknown, sheet)) continue;
    if (unknown.suggestion) names.add(unknown.suggestion.name);
  }
  return names;
}
