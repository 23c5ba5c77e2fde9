import { enumerate, problemKind, type Finding, type Phrase } from '../problems/finding';
import type { Place } from '../problems/problem';

const REMEDY = {
  ru: 'Получатель может отклонить такой файл; сообщите об этом тому, кто его выгрузил.',
  en: 'A receiver may reject the file; tell whoever wrote it.',
};

const breach = (id: string, about: string) =>
  problemKind<Phrase>({
    id,
    severity: 'error',
    about,
    basis: 'Схема, заданная в --schema',
    message: { ru: ({ ru }) => `${ru}. ${REMEDY.ru}`, en: ({ en }) => `${en}. ${REMEDY.en}` },
  });

export const badInstance = breach(
  'schema-instance',
  'Экземпляр не читается, его сущности нет в схеме или число атрибутов неверно.',
);
export const badCombination = breach('schema-supertype', 'Сочетание сущностей в экземпляре запрещено схемой.');
export const badType = breach('schema-type', 'Значение атрибута не того типа.');
export const badBounds = breach(
  'schema-bounds',
  'Число элементов или длина строки вне границ, либо элементы повторяются.',
);
export const badInverse = breach('schema-inverse', 'На экземпляр ссылаются не столько раз, сколько требует INVERSE.');
const ruleBroken = breach(
  '<сущность>.<метка>',
  'Нарушено правило WHERE, UNIQUE или RULE. Код — имя правила в схеме, например general_property_association.WR2.',
);

/** A rule's text on one line, without the schema's name before each type. */
function excerpt(text: string): string {
  const short = text.replace(/\s+/g, ' ').replace(/'\w+\.(' ?\+ ?')?(?=[A-Z])/g, "'");
  return short.length > 240 ? `${short.slice(0, 240)}…` : short;
}

export function brokenRule(place: Place, rule: string, text: string, twin?: number): Finding {
  const [ru, en] = twin === undefined ? ['', ''] : [` — то же, что у #${twin}`, ` are the same as in #${twin}`];
  return {
    ...ruleBroken(place, {
      ru: `Нарушено правило ${rule}: ${excerpt(text)}${ru}`,
      en: `Rule ${rule} is broken: ${excerpt(text)}${en}`,
    }),
    rule,
  };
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

export const otherSchema = problemKind<{ stated: string[]; given: string }>({
  id: 'schema-mismatch',
  severity: 'warning',
  about: 'Файл объявляет не ту схему, по которой проверяется.',
  message: {
    ru: ({ stated, given }) =>
      `Файл объявляет схему ${enumerate(stated) || '(никакую)'}, а проверяется по ${given}. Убедитесь, что выбран нужный файл .exp.`,
    en: ({ stated, given }) =>
      `The file names the schema ${enumerate(stated) || '(none)'} and is checked against ${given}. Make sure that this is the right .exp file.`,
  },
});

export interface CheckSummary {
  schema: string;
  instances: number;
  rules: number;
  evaluations: number;
  broken: number;
  unevaluated: number;
}

export const summary = problemKind<CheckSummary>({
  id: 'schema-summary',
  severity: 'notice',
  closing: true,
  about: 'Сколько правил схемы вычислено.',
  message: {
    ru: (it) =>
      `Схема ${it.schema}. Экземпляров: ${it.instances}. Вычислено правил: ${it.rules} (вычислений: ${it.evaluations}); нарушено: ${it.broken}; не вычислено: ${it.unevaluated}.`,
    en: (it) =>
      `Schema ${it.schema}. Instances: ${it.instances}. Rules run: ${it.rules} (${it.evaluations} evaluations); broken: ${it.broken}; not evaluated: ${it.unevaluated}.`,
  },
});
