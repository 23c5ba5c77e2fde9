import { problemKind, type Finding, type Phrase } from './finding';

/** A file that cannot be read at all. Jobs catch it and return its finding as a problem. */
export class Refusal extends Error {
  constructor(readonly finding: Finding) {
    super(finding.say('en'));
  }
}

const fileDamaged = problemKind<Phrase>({
  id: 'file-damaged',
  severity: 'error',
  about: 'Файл повреждён или оборван.',
  message: {
    ru: ({ ru }) => `Файл повреждён или оборван: ${ru}. Сохраните или запросите его заново.`,
    en: ({ en }) => `The file is damaged or cut short: ${en}. Save it or ask for it again.`,
  },
});

export const damagedFile = (cause: Phrase, line?: number): Refusal =>
  new Refusal(fileDamaged(line ? { line } : {}, cause));

const wrongFormat = problemKind<Phrase>({
  id: 'file-format',
  severity: 'error',
  about: 'Файл пуст или имеет не тот формат, которого ждёт команда.',
  message: { ru: ({ ru }) => ru, en: ({ en }) => en },
});

export const wrongFile = (message: Phrase): Refusal => new Refusal(wrongFormat({}, message));
