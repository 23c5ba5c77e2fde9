import { formatList, problemKind, quote, type Finding, type Phrase } from '../problems/finding';
import type { Place } from '../problems/problem';

export const badSchema = problemKind<{ line: number; found: string; expected: string }>({
  id: 'schema-unreadable',
  severity: 'error',
  about: 'Файл схемы не читается как полная форма (long form) на языке EXPRESS.',
  basis: 'ГОСТ Р ИСО 10303-11',
  message: {
    ru: ({ line, found, expected }) =>
      `Схема не читается: в её строке ${line} стоит ${quote(found)} вместо ${expected}. Нужен файл .exp с одной полной схемой (long form).`,
    en: ({ line, found, expected }) =>
      `The schema does not read: its line ${line} has ${quote(found)} where ${expected} is due. Give an .exp file with one long form.`,
  },
});

const REMEDY = {
  ru: 'Получатель может отклонить такой файл; сообщите об этом тому, кто его выгрузил.',
  en: 'A receiver may reject the file; tell whoever wrote it.',
};

/** Declares a way of breaking the schema. The code that finds one supplies the text, and the remedy is added to it. */
const violationKind = (id: string, about: string) =>
  problemKind<Phrase>({
    id,
    severity: 'error',
    about,
    basis: 'Схема, заданная в --schema',
    message: { ru: ({ ru }) => `${ru}. ${REMEDY.ru}`, en: ({ en }) => `${en}. ${REMEDY.en}` },
  });

export const badInstance = violationKind(
  'schema-instance',
  'Экземпляр не читается, его сущности нет в схеме или число атрибутов неверно.',
);
export const badCombination = violationKind('schema-supertype', 'Сочетание сущностей в экземпляре запрещено схемой.');
export const badType = violationKind('schema-type', 'Значение атрибута не того типа.');
export const badBounds = violationKind(
  'schema-bounds',
  'Число элементов или длина строки вне границ, либо элементы повторяются.',
);
export const badInverse = violationKind(
  'schema-inverse',
  'На экземпляр ссылаются не столько раз, сколько требует INVERSE.',
);
const ruleViolation = violationKind(
  '<сущность>.<метка>',
  'Нарушено правило WHERE, UNIQUE или RULE. Код — имя правила в схеме, например general_property_association.WR2.',
);

const MAX_EXCERPT_LENGTH = 240;

/** The schema's name at the start of a type name, as in `'AP242.PRODUCT'` or `'AP242.' + 'PRODUCT'`. */
const SCHEMA_PREFIX = /'\w+\.(' ?\+ ?')?(?=[A-Z])/g;

/** A rule's text on one line, without the schema's name before each type. */
function excerptOf(ruleText: string): string {
  const line = ruleText.replace(/\s+/g, ' ').replace(SCHEMA_PREFIX, "'");
  return line.length > MAX_EXCERPT_LENGTH ? `${line.slice(0, MAX_EXCERPT_LENGTH)}…` : line;
}

/**
 * The finding's id is the rule's name in the schema. For a UNIQUE rule, `duplicateOf` is the id of the first instance
 * that has the same values.
 */
export function brokenRule(place: Place, rule: string, ruleText: string, duplicateOf?: number): Finding {
  const excerpt = excerptOf(ruleText);
  const phrase = { ru: `Нарушено правило ${rule}: ${excerpt}`, en: `Rule ${rule} is broken: ${excerpt}` };
  if (duplicateOf !== undefined) {
    phrase.ru += ` — то же, что у #${duplicateOf}`;
    phrase.en += ` are the same as in #${duplicateOf}`;
  }
  return { ...ruleViolation(place, phrase), rule };
}

export const notEvaluated = problemKind<{ rule: string; count: number; reason: string }>({
  id: 'schema-not-evaluated',
  severity: 'warning',
  about: 'Правило схемы не удалось вычислить; выполнено ли оно, неизвестно.',
  message: {
    ru: ({ rule, count, reason }) =>
      `Правило ${rule} не вычислено (случаев: ${count}; ${reason}). Выполнено ли оно, неизвестно.`,
    en: ({ rule, count, reason }) =>
      `Rule ${rule} was not evaluated (cases: ${count}; ${reason}). Whether it holds is unknown.`,
  },
});

export const schemaMismatch = problemKind<{ stated: string[]; given: string }>({
  id: 'schema-mismatch',
  severity: 'warning',
  about: 'Файл объявляет не ту схему, по которой проверяется.',
  message: {
    ru: ({ stated, given }) =>
      `Файл объявляет схему ${formatList(stated) || '(никакую)'}, а проверяется по ${given}. Убедитесь, что выбран нужный файл .exp.`,
    en: ({ stated, given }) =>
      `The file names the schema ${formatList(stated) || '(none)'} and is checked against ${given}. Make sure that this is the right .exp file.`,
  },
});

interface CheckSummary {
  schema: string;
  instances: number;
  rules: number;
  evaluations: number;
  broken: number;
  unevaluated: number;
}

export const checkSummary = problemKind<CheckSummary>({
  id: 'schema-summary',
  severity: 'notice',
  isSummary: true,
  about: 'Сколько правил схемы вычислено.',
  message: {
    ru: ({ schema, instances, rules, evaluations, broken, unevaluated }) =>
      `Схема ${schema}. Экземпляров: ${instances}. Вычислено правил: ${rules} (вычислений: ${evaluations}); нарушено: ${broken}; не вычислено: ${unevaluated}.`,
    en: ({ schema, instances, rules, evaluations, broken, unevaluated }) =>
      `Schema ${schema}. Instances: ${instances}. Rules run: ${rules} (${evaluations} evaluations); broken: ${broken}; not evaluated: ${unevaluated}.`,
  },
});
