// Parses the command line with Commander, and prints help and usage errors in the user's language.
import { Command, CommanderError } from 'commander';
import type { Lang } from '../index';
import { VERSION } from '../program';
import { COMMANDS, COMMON_FLAGS, type CommandSpec } from './commands';
import { toOption } from './flag-spec';
import type { Flags } from './flags';
import { UsageError } from './problems';
import { printable } from './terminal';

const USAGE_EXIT_CODE = 2;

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
const TRANSLATIONS: [english: RegExp, russian: string][] = [
  [/^Usage:/, 'Вызов:'],
  [/^Options:/, 'Параметры:'],
  [/^Global Options:/, 'Общие параметры:'],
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

function translate(text: string, lang: Lang): string {
  if (lang === 'en') return text;
  return TRANSLATIONS.reduce((translated, [english, russian]) => translated.replace(english, russian), text);
}

/** Help and errors are worded before the arguments are parsed, so `--lang` is looked for by hand. */
function languageIn(args: string[]): Lang {
  const isEnglish = args.some((arg, index) => arg === '--lang=en' || (arg === '--lang' && args[index + 1] === 'en'));
  return isEnglish ? 'en' : 'ru';
}

/** The time stamp that makes outputs reproducible, if the environment sets one. */
function sourceDate(): Date | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH;
  if (!seconds) return undefined;
  if (/^\d{1,11}$/.test(seconds)) return new Date(Number(seconds) * 1000);
  throw new UsageError({
    ru: 'В SOURCE_DATE_EPOCH должно быть целое число секунд',
    en: 'SOURCE_DATE_EPOCH must be a whole number of seconds',
  });
}

function helpFooter(examples: string[], lang: Lang): string {
  const texts = TEXTS[lang];
  const lines = examples.map((example) => `  stepsheet ${example}`);
  return ['', texts.examples, ...lines, '', texts.exits].join('\n');
}

function createProgram(lang: Lang): Command {
  const texts = TEXTS[lang];
  const oneExamplePerCommand = COMMANDS.map(({ examples }) => examples[0]!);
  const program = new Command('stepsheet')
    .description(texts.about)
    .exitOverride()
    .configureOutput({ outputError: () => undefined })
    .configureHelp({ showGlobalOptions: true, styleTitle: (title) => translate(title, lang) })
    .helpOption('-h, --help', texts.help)
    .helpCommand('help [command]', texts.help)
    .version(VERSION, '-V, --version', texts.version)
    .addHelpText('after', helpFooter(oneExamplePerCommand, lang));
  for (const flag of COMMON_FLAGS) program.addOption(toOption(flag, lang));
  return program;
}

function addCommand(program: Command, spec: CommandSpec, lang: Lang): Command {
  const command = program
    .command(spec.usage)
    .description(spec[lang])
    .addHelpText('after', helpFooter(spec.examples, lang));
  for (const flag of spec.flags) command.addOption(toOption(flag, lang));
  return command;
}

/** With `exitOverride`, Commander throws even after it has printed the help or the version. */
function isHelpOrVersion(error: unknown): error is CommanderError {
  return error instanceof CommanderError && /^commander\.(help|version)/.test(error.code);
}

function errorMessage(error: unknown, lang: Lang): string {
  if (error instanceof UsageError) return error.phrase[lang];
  const { message } = error as Error;
  // Commander puts its «Did you mean» on a second line.
  const oneLine = message.replace(/^error: /, '').replace('\n', ' ');
  return translate(oneLine, lang);
}

/** Returns the exit code. */
export async function runProgram(args: string[]): Promise<number> {
  const lang = languageIn(args);
  const program = createProgram(lang);
  let exitCode = 0;
  for (const spec of COMMANDS) {
    const command = addCommand(program, spec, lang);
    command.action(async () => {
      const flags: Flags = { format: 'text', ...command.optsWithGlobals<Partial<Flags>>(), lang, date: sourceDate() };
      exitCode = await spec.run(command.args, flags);
    });
  }
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (isHelpOrVersion(error)) return error.exitCode === 0 ? 0 : USAGE_EXIT_CODE;
    process.stderr.write(`stepsheet: ${printable(errorMessage(error, lang))}. ${TEXTS[lang].seeHelp}\n`);
    return USAGE_EXIT_CODE;
  }
}
