// How a kind of problem is declared, and how a finding of it becomes a `Problem` in the user's language.
import type { CellEdit, Fix, Lang, Place, Problem, Severity } from './problem';

/** The same text in each language. */
export type Phrase = Record<Lang, string>;

/** An edit of a finding. A hidden one changes only the hidden `#` cell, and is left out of the fix's description. */
export interface PlannedEdit extends CellEdit {
  isHidden?: true;
}

/** A problem before its language is chosen. */
export interface Finding {
  rule: string;
  severity: Severity;
  place: Place;
  say: (lang: Lang) => string;
  edits?: PlannedEdit[];
  /** The edits are only likely to be right. */
  isDoubtful?: boolean;
  counts?: ReadonlyMap<string, number>;
  /** The finding sums up the others, and so comes last. */
  isSummary?: boolean;
  /** The command-line flag that does what the message advises. */
  flag?: string;
}

/** What the rule reference, docs/rules.md, says about a kind of problem. */
export interface ProblemInfo {
  id: string;
  severity: Severity;
  /** One Russian sentence. */
  about: string;
  /** The standard or schema rule behind it. */
  basis?: string;
}

export interface ProblemSpec<Facts> extends ProblemInfo {
  message: Record<Lang, (facts: Facts) => string>;
  /** The command-line flag that does what the message advises. The pane has a control instead, and shows no flag. */
  flag?: (facts: Facts) => string | false | undefined;
  counts?: (facts: Facts) => ReadonlyMap<string, number>;
  /** A finding of this kind sums up the others, and so comes last. */
  isSummary?: boolean;
}

export type ProblemKind<Facts> = (place: Place, facts: Facts, edits?: CellEdit[], isDoubtful?: boolean) => Finding;

/** Every kind of problem that the loaded modules declare. The rule reference is generated from it. */
export const problemCatalogue: ProblemInfo[] = [];

/** Lists a kind of problem in the catalogue, and returns the function that makes its findings. */
export function problemKind<Facts = void>(spec: ProblemSpec<Facts>): ProblemKind<Facts> {
  problemCatalogue.push(spec);
  const { id: rule, severity, message, flag, counts } = spec;
  return (place, facts, edits, isDoubtful) => ({
    rule,
    severity,
    place,
    edits,
    isDoubtful,
    counts: counts?.(facts),
    isSummary: spec.isSummary,
    flag: flag?.(facts) || undefined,
    say: (lang) => message[lang](facts),
  });
}

export const SEVERITY_NAMES: Record<Severity, Phrase> = {
  error: { ru: 'ошибка', en: 'error' },
  warning: { ru: 'предупреждение', en: 'warning' },
  notice: { ru: 'сведения', en: 'notice' },
};

/** Tells a finding from a result, for a caller of a function that may return either. */
export const isFinding = (value: object): value is Finding => 'rule' in value;

export const isError = ({ severity }: { severity: Severity }): boolean => severity === 'error';

/** A number inside a message, with the language's decimal mark. */
export const formatDecimal = (value: number | undefined, lang: Lang): string =>
  String(value ?? '').replace('.', lang === 'ru' ? ',' : '.');

const MAX_QUOTE_LENGTH = 120;

/** A user's text inside a message. A long one is cut short. */
export function quote(value: string | number | boolean): string {
  const text = String(value);
  if (text.length <= MAX_QUOTE_LENGTH) return `«${text}»`;
  // The cut falls between whole characters, each of which takes one or two UTF-16 units.
  const characters = [...text.slice(0, 2 * MAX_QUOTE_LENGTH)];
  return `«${characters.slice(0, MAX_QUOTE_LENGTH).join('')}…»`;
}

/** A list inside a message. A long one shows its first items and its length. */
export function formatList(items: readonly string[], maxShown = 12): string {
  const shown = items.slice(0, maxShown).join(', ');
  return items.length > maxShown ? `${shown}, … (${items.length})` : shown;
}

const KEEP_VALUE: Phrase = { ru: 'оставить значение как есть', en: 'keep the value as it is' };
const LIKEWISE: Phrase = { ru: 'так же и в других ячейках', en: 'and likewise in other cells' };
const CLEAR: Phrase = { ru: 'очистить', en: 'clear' };
const FLAG_LABEL: Phrase = { ru: 'Параметр', en: 'The flag' };

/** The edit's sheet is named only if it is not the one where the problem is. */
function describeEdit({ sheet, cell, value }: CellEdit, place: Place, lang: Lang): string {
  const address = sheet === place.sheet ? cell : `${sheet}!${cell}`;
  if (value === null) return `${CLEAR[lang]} ${address}`;
  const shown = typeof value === 'number' ? formatDecimal(value, lang) : value;
  return `${address} → ${quote(shown)}`;
}

function describeFix(edits: PlannedEdit[], place: Place, lang: Lang): string {
  const visibleEdits = edits.filter(({ isHidden }) => !isHidden);
  const [first, ...others] = visibleEdits;
  if (!first) return KEEP_VALUE[lang];
  const repeatsOneValue = others.length > 0 && others.every(({ value }) => value === first.value);
  if (repeatsOneValue) return `${describeEdit(first, place, lang)}, ${LIKEWISE[lang]} (${others.length})`;
  return visibleEdits.map((edit) => describeEdit(edit, place, lang)).join('; ');
}

function toFix(edits: PlannedEdit[], place: Place, lang: Lang): Fix {
  // Several rows may come from one cell, so a cell may have several edits. The last of them is kept.
  const editsByCell = new Map(edits.map((edit) => [`${edit.sheet}!${edit.cell}`, edit]));
  const distinctEdits = [...editsByCell.values()];
  return {
    description: describeFix(distinctEdits, place, lang),
    edits: distinctEdits.map(({ sheet, cell, value }) => ({ sheet, cell, value })),
  };
}

/** The largest count comes first, and equal counts are ordered by name. */
function sortCounts(counts: ReadonlyMap<string, number>): Record<string, number> {
  const entries = [...counts].sort(([nameA, countA], [nameB, countB]) => {
    if (countA !== countB) return countB - countA;
    return nameA < nameB ? -1 : 1;
  });
  return Object.fromEntries(entries);
}

/** `hasFlags` says whether the reader has a command line, and so can use the flag that a finding names. */
export function toProblem(finding: Finding, lang: Lang, hasFlags = true): Problem {
  const { rule, severity, place, edits, isDoubtful, counts, flag } = finding;
  let message = finding.say(lang);
  if (flag && hasFlags) message += ` ${FLAG_LABEL[lang]}: ${flag}`;
  const problem: Problem = { severity, rule, message, ...place };
  if (edits?.length) {
    const fix = toFix(edits, place, lang);
    if (isDoubtful) problem.suggestion = fix;
    else problem.fix = fix;
  }
  if (counts?.size) problem.counts = sortCounts(counts);
  return problem;
}
