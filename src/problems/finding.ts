import type { CellEdit, Lang, Place, Problem, Severity } from './problem';

export type Phrase = Record<Lang, string>;

/** An edit before it is shown. A hidden one changes only what the workbook remembers, and is not described. */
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
  closing?: boolean;
  flag?: string;
}

/** What the rule reference says of a kind of problem. */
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
  /** How the command is told to do what the message advises. The pane has a control for it, and does not show this. */
  flag?: (facts: Facts) => string | false | undefined;
  counts?: (facts: Facts) => ReadonlyMap<string, number>;
  /** It sums up, and so comes last. */
  closing?: boolean;
}

export type ProblemKind<Facts> = (place: Place, facts: Facts, edits?: CellEdit[], isDoubtful?: boolean) => Finding;

/** Every kind of problem that the loaded modules declare. The rule reference is generated from it. */
export const catalogue: ProblemInfo[] = [];

export function problemKind<Facts = void>(spec: ProblemSpec<Facts>): ProblemKind<Facts> {
  catalogue.push(spec);
  const { id: rule, severity, message, closing, flag, counts } = spec;
  return (place, facts, edits, isDoubtful) => ({
    rule,
    severity,
    place,
    edits,
    isDoubtful,
    counts: counts?.(facts),
    closing,
    flag: flag?.(facts) || undefined,
    say: (lang) => message[lang](facts),
  });
}

export const SEVERITY_NAMES: Record<Severity, Phrase> = {
  error: { ru: 'ошибка', en: 'error' },
  warning: { ru: 'предупреждение', en: 'warning' },
  notice: { ru: 'сведения', en: 'notice' },
};

/** For a function that returns either its result or the reason why there is none. */
export const isFinding = (value: object): value is Finding => 'rule' in value;

export const isError = ({ severity }: { severity: Severity }): boolean => severity === 'error';

/** A number inside a message, with the language's decimal mark. */
export const figure = (value: number | undefined, lang: Lang): string =>
  String(value ?? '').replace('.', lang === 'ru' ? ',' : '.');

const MAX_QUOTE_LENGTH = 120;

/** A user's text inside a message. */
export function quote(text: string | number | boolean): string {
  const whole = String(text);
  return `«${whole.length > MAX_QUOTE_LENGTH ? `${[...whole.slice(0, 2 * MAX_QUOTE_LENGTH)].slice(0, MAX_QUOTE_LENGTH).join('')}…` : whole}»`;
}

/** The first few of many, inside a message. */
export function enumerate(items: readonly string[], most = 12): string {
  return items.slice(0, most).join(', ') + (items.length > most ? `, … (${items.length})` : '');
}

function describeEdit({ cell, value }: CellEdit, lang: Lang): string {
  if (value === null) return lang === 'ru' ? `очистить ${cell}` : `clear ${cell}`;
  const shown = typeof value === 'number' ? figure(value, lang) : value;
  return `${cell} → ${quote(shown)}`;
}

function describeFix(all: PlannedEdit[], place: Place, lang: Lang): string {
  const edits = all
    .filter(({ isHidden }) => !isHidden)
    .map((edit) => (edit.sheet === place.sheet ? edit : { ...edit, cell: `${edit.sheet}!${edit.cell}` }));
  const [first, ...others] = edits;
  if (!first) return { ru: 'оставить значение как есть', en: 'keep the value as it is' }[lang];
  if (others.length === 0 || others.some(({ value }) => value !== first.value))
    return edits.map((edit) => describeEdit(edit, lang)).join('; ');
  return `${describeEdit(first, lang)}, ${{ ru: 'так же и в других ячейках', en: 'and likewise in other cells' }[lang]} (${others.length})`;
}

export function toProblem(
  { rule, severity, place, say, edits, isDoubtful, counts, flag }: Finding,
  lang: Lang,
  hasFlags = true,
): Problem {
  const message = flag && hasFlags ? `${say(lang)} ${{ ru: 'Параметр', en: 'The flag' }[lang]}: ${flag}` : say(lang);
  const problem: Problem = { severity, rule, message, ...place };
  // Several rows may stand on one cell.
  const distinct = edits && [...new Map(edits.map((edit) => [`${edit.sheet}!${edit.cell}`, edit])).values()];
  if (distinct?.length)
    problem[isDoubtful ? 'suggestion' : 'fix'] = {
      description: describeFix(distinct, place, lang),
      edits: distinct.map(({ sheet, cell, value }) => ({ sheet, cell, value })),
    };
  if (counts?.size)
    problem.counts = Object.fromEntries(
      [...counts].sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1)),
    );
  return problem;
}
