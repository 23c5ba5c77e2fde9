import type { CellEdit, Lang, Place, Problem, Severity } from './problem';

export type Phrase = Record<Lang, string>;

/** A problem before its language is chosen. */
export interface Finding {
  rule: string;
  severity: Severity;
  place: Place;
  say: (lang: Lang) => string;
  edits?: CellEdit[];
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
  /** It sums up, and so comes last. */
  closing?: boolean;
}

export type ProblemKind<Facts> = (place: Place, facts: Facts, edits?: CellEdit[]) => Finding;

/** Every kind of problem that the loaded modules declare. The rule reference is generated from it. */
export const catalogue: ProblemInfo[] = [];

export function problemKind<Facts = void>(spec: ProblemSpec<Facts>): ProblemKind<Facts> {
  catalogue.push(spec);
  const { id: rule, severity, message, closing, flag } = spec;
  return (place, facts, edits) => ({
    rule,
    severity,
    place,
    edits,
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

export const isError = ({ severity }: { severity: Severity }): boolean => severity === 'error';

const LONGEST_QUOTE = 120;

/** A user's text inside a message. */
export function quote(text: string | number | boolean): string {
  const whole = String(text);
  return `«${whole.length > LONGEST_QUOTE ? `${[...whole.slice(0, 2 * LONGEST_QUOTE)].slice(0, LONGEST_QUOTE).join('')}…` : whole}»`;
}

/** The first few of many, inside a message. */
export function enumerate(items: readonly string[], most = 12): string {
  return items.slice(0, most).join(', ') + (items.length > most ? `, … (${items.length})` : '');
}

function describeEdit({ cell, value }: CellEdit, lang: Lang): string {
  if (value === null) return lang === 'ru' ? `очистить ${cell}` : `clear ${cell}`;
  const shown = typeof value === 'number' && lang === 'ru' ? String(value).replace('.', ',') : value;
  return `${cell} → ${quote(shown)}`;
}

function describeFix(edits: CellEdit[], lang: Lang): string {
  const [first, ...others] = edits;
  if (!first || others.length === 0 || others.some(({ value }) => value !== first.value))
    return edits.map((edit) => describeEdit(edit, lang)).join('; ');
  return `${describeEdit(first, lang)}, ${{ ru: 'так же и в других ячейках', en: 'and likewise in other cells' }[lang]} (${others.length})`;
}

export function toProblem({ rule, severity, place, say, edits, flag }: Finding, lang: Lang, hasFlags = true): Problem {
  const message = flag && hasFlags ? `${say(lang)} ${{ ru: 'Параметр', en: 'The flag' }[lang]}: ${flag}` : say(lang);
  const problem: Problem = { severity, rule, message, ...place };
  if (edits?.length) problem.fix = { description: describeFix(edits, lang), edits };
  return problem;
}
