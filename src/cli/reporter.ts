import type { Lang, Problem } from '../index';
import { SEVERITY_NAMES } from '../problems/finding';
import type { FileOutcome } from './batch';
import type { Flags } from './task';

const EXIT_CODES = { done: 0, invalid: 1, unreadable: 2 };

/** Users' text must not move the cursor, break a line or turn the direction of writing. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (sign) =>
    sign === '\n' ? '\\n' : `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const LINES_A_WRITE = 1000;

export function print(lines: string[]): void {
  for (let at = 0; at < lines.length; at += LINES_A_WRITE)
    process.stdout.write(
      `${lines
        .slice(at, at + LINES_A_WRITE)
        .map(printable)
        .join('\n')}\n`,
    );
}

export function problemLine(
  file: string,
  { sheet, cell, instance, line, severity, message, rule, fix, suggestion, counts = {} }: Problem,
  { lang, verbose }: Flags,
): string {
  const place = [
    sheet !== undefined && (cell === undefined ? sheet : `${sheet}!${cell}`),
    instance !== undefined && `#${instance}`,
    line !== undefined && `${{ ru: 'строка', en: 'line' }[lang]} ${line}`,
  ];
  const remedy = fix && `${{ ru: 'Исправление', en: 'Fix' }[lang]}: ${fix.description}.`;
  const offer = suggestion && `${{ ru: 'Возможно', en: 'Perhaps' }[lang]}: ${suggestion.description}.`;
  const tally =
    verbose &&
    Object.entries(counts)
      .map((entry) => entry.join(' '))
      .join(', ');
  return [file, ...place, `${SEVERITY_NAMES[severity][lang]}:`, message, remedy, offer, tally, `[${rule}]`]
    .filter(Boolean)
    .join(' ');
}

function closingLine({ file, output, problems }: FileOutcome, lang: Lang): string {
  const [errors, warnings] = ['error', 'warning'].map(
    (severity) => problems.filter((problem) => problem.severity === severity).length,
  );
  const counts = {
    ru: `ошибок: ${errors}, предупреждений: ${warnings}`,
    en: `errors: ${errors}, warnings: ${warnings}`,
  }[lang];
  if (output === file) return { ru: `Записан файл ${file}`, en: `Wrote ${file}` }[lang];
  return `${file}${output === undefined ? '' : ` → ${output}`} (${counts})`;
}

/** Prints results as they come, or as one JSON document at the end, and keeps the worst status. */
export class Reporter {
  private readonly files: object[] = [];
  private readonly counts = { done: 0, invalid: 0, unreadable: 0 };
  private exitCode = 0;

  constructor(
    private readonly flags: Flags,
    private readonly total: number,
  ) {}

  /** Only a terminal gets a bar: in a pipe it would be noise. */
  private bar(text: string): void {
    if (process.stderr.isTTY && this.total > 1) process.stderr.write(`\r\x1b[K${text}`);
  }

  progress(count: number): void {
    const filled = Math.round((count / this.total) * 30);
    this.bar(`${'█'.repeat(filled)}${'░'.repeat(30 - filled)} ${count}/${this.total}`);
  }

  done(done: FileOutcome): void {
    const { status, ...entry } = done;
    const { lang, format } = this.flags;
    this.counts[status]++;
    this.exitCode = Math.max(this.exitCode, EXIT_CODES[status]);
    if (format === 'json') return void this.files.push(entry);
    this.bar('');
    print([...done.problems.map((problem) => problemLine(done.file, problem, this.flags)), closingLine(done, lang)]);
  }

  /** Returns the exit code. */
  close(): number {
    const { done, invalid, unreadable } = this.counts;
    this.bar('');
    // JSON leaves C1 controls and direction marks raw, and a terminal would obey them.
    if (this.flags.format === 'json')
      print(['{"files":[', ...this.files.map((entry, at) => (at > 0 ? ',' : '') + JSON.stringify(entry)), ']}']);
    else if (this.total > 1) {
      const summary = {
        ru: `Файлов: ${this.total}. Готово: ${done}, с ошибками в данных: ${invalid}, не прочитано или не записано: ${unreadable}.`,
        en: `Files: ${this.total}. Done: ${done}, with errors in the data: ${invalid}, not read or not written: ${unreadable}.`,
      };
      print([summary[this.flags.lang]]);
    }
    return this.exitCode;
  }
}
