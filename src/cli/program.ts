import { Command, CommanderError, Option } from 'commander';
import { VERSION } from '../program';
import type { Lang } from '../index';
import { COMMANDS, COMMON_FLAGS, type FlagSpec } from './commands';
import { UsageError } from './problems';
import { printable } from './reporter';
import type { Flags } from './task';

const TEXTS = {
  ru: {
    about: 'Данные об изделии: книга Excel ⇄ STEP (ГОСТ Р ИСО 10303-41)',
    help: 'показать справку',
    version: 'показать версию',
    examples: 'Примеры:',
    exits: 'Код завершения: 0 — готово, 1 — ошибки в данных, 2 — неверный вызов или файл не читается.',
    seeHelp: 'Справка: stepsheet --help',
  },
  en: {
    about: 'Product data: Excel workbook ⇄ STEP (ISO 10303-41)',
    help: 'show help',
    version: 'show the version',
    examples: 'Examples:',
    exits: 'Exit code: 0 done, 1 errors in the data, 2 a wrong call or an unreadable file.',
    seeHelp: 'See stepsheet --help',
  },
};

/** Commander speaks only English. */
const RUSSIAN: [RegExp, string][] = [
  [/^Usage:/, 'Вызов:'],
  [/^Options:/, 'Параметры:'],
  [/^Commands:/, 'Команды:'],
  [/unknown command/, 'Нет команды'],
  [/unknown option/, 'Нет параметра'],
  [/missing required argument/, 'Не указан файл'],
  [/required option (.*) not specified/, 'Нужен параметр $1'],
  [/option (.*) argument missing/, 'У параметра $1 нет значения'],
  [/option (.*) cannot be used with option/, 'Параметр $1 несовместим с'],
  [/too many arguments.*/, 'Лишние аргументы'],
  [/Did you mean( one of)?/, 'Возможно, нужно'],
];

const translate = (text: string, lang: Lang) =>
  lang === 'en' ? text : RUSSIAN.reduce((sum, [english, russian]) => sum.replace(english, russian), text);

function toOption(
  { flag, choices, range, pattern = /./, conflicts = '', repeated, required, ...text }: FlagSpec,
  lang: Lang,
): Option {
  const option = new Option(flag, text[lang]).conflicts(conflicts).makeOptionMandatory(required ?? false);
  if (!option.required) return option;
  return option.argParser((value, earlier: unknown): unknown => {
    const isInRange = !range || (/^\d+$/.test(value) && Number(value) >= range[0] && Number(value) <= range[1]);
    if (isInRange && (choices?.includes(value) ?? pattern.test(value)))
      return repeated ? [earlier ?? [], value].flat() : range ? Number(value) : value;
    const allowed = choices?.join(', ') ?? range?.join('…') ?? flag;
    throw new UsageError({
      ru: `Значение «${value}» не подходит для ${option.long}. Допустимо: ${allowed}`,
      en: `«${value}» is no value for ${option.long}. Allowed: ${allowed}`,
    });
  });
}

function sourceDate(): Date | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH;
  if (!seconds) return undefined;
  if (/^\d{1,11}$/.test(seconds)) return new Date(Number(seconds) * 1000);
  throw new UsageError({
    ru: 'В SOURCE_DATE_EPOCH должно быть целое число секунд',
    en: 'SOURCE_DATE_EPOCH must be a whole number of seconds',
  });
}

/** Returns the exit code. */
export async function runProgram(args: string[]): Promise<number> {
  // Help and errors are worded before the arguments are parsed.
  const lang = /(^|\0)--lang[=\0]en(\0|$)/.test(args.join('\0')) ? 'en' : 'ru';
  const texts = TEXTS[lang];
  const examples = (list: string[]) =>
    `\n${texts.examples}\n${list.map((example) => `  stepsheet ${example}\n`).join('')}\n${texts.exits}`;
  let exitCode = 0;
  const program = new Command('stepsheet')
    .description(texts.about)
    .exitOverride()
    .configureOutput({ outputError: () => undefined })
    .configureHelp({
      showGlobalOptions: true,
      styleTitle: (title) => translate(title.replace('Global Options', lang === 'ru' ? 'Общие параметры' : '$&'), lang),
    })
    .helpOption('-h, --help', texts.help)
    .helpCommand('help [command]', texts.help)
    .version(VERSION, '-V, --version', texts.version)
    .addHelpText('after', examples(COMMANDS.map((command) => command.examples[0]!)));
  for (const flag of COMMON_FLAGS) program.addOption(toOption(flag, lang));
  for (const spec of COMMANDS) {
    const command = program.command(spec.usage).description(spec[lang]).addHelpText('after', examples(spec.examples));
    for (const flag of spec.flags) command.addOption(toOption(flag, lang));
    command.action(async () => {
      exitCode = await spec.run(command.args, {
        format: 'text',
        ...command.optsWithGlobals<Partial<Flags>>(),
        lang,
        date: sourceDate(),
      });
    });
  }
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError && /^commander\.(help|version)/.test(error.code))
      return error.exitCode === 0 ? 0 : 2;
    const message =
      error instanceof UsageError
        ? error.phrase[lang]
        : translate((error as Error).message.replace(/^error: /, '').replace('\n', ' '), lang);
    process.stderr.write(`stepsheet: ${printable(message)}. ${texts.seeHelp}\n`);
    return 2;
  }
}
