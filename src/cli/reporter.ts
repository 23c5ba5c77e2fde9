import type { Lang, Problem, Severity } from '../index';
import { SEVERITY_NAMES } from '../problems/finding';
import type { FileOutcome } from './batch';
import type { Flags } from './flags';
import { print } from './terminal';

const EXIT_CODES = { done: 0, invalid: 1, unreadable: 2 };

const LABELS = {
  ru: { line: 'строка', fix: 'Исправление', suggestion: 'Возможно' },
  en: { line: 'line', fix: 'Fix', suggestion: 'Perhaps' },
};

const BAR_WIDTH = 30;
/** Returns the cursor to the start of its line, and erases the line. */
const CLEAR_LINE = '\r\x1b[K';

export function problemLine(file: string, problem: Problem, { lang, verbose }: Flags): string {
  const { sheet, cell, instance, line, severity, message, rule, fix, suggestion, counts } = problem;
  const labels = LABELS[lang];
  const parts = [file];
  if (sheet !== undefined) parts.push(cell === undefined ? sheet : `${sheet}!${cell}`);
  if (instance !== undefined) parts.push(`#${instance}`);
  if (line !== undefined) parts.push(`${labels.line} ${line}`);
  parts.push(`${SEVERITY_NAMES[severity][lang]}:`, message);
  if (fix) parts.push(`${labels.fix}: ${fix.description}.`);
  if (suggestion) parts.push(`${labels.suggestion}: ${suggestion.description}.`);
  if (verbose && counts) {
    const entities = Object.entries(counts).map(([entity, count]) => `${entity} ${count}`);
    parts.push(entities.join(', '));
  }
  parts.push(`[${rule}]`);
  return parts.filter(Boolean).join(' ');
}

/** The line that follows a file's problems. */
function fileSummary({ file, output, problems }: FileOutcome, lang: Lang): string {
  // Only `template`, which has no input, is reported under its output's name.
  if (output === file) return { ru: `Записан файл ${file}`, en: `Wrote ${file}` }[lang];
  const count = (severity: Severity) => problems.filter((problem) => problem.severity === severity).length;
  const errors = count('error');
  const warnings = count('warning');
  const counts = {
    ru: `ошибок: ${errors}, предупреждений: ${warnings}`,
    en: `errors: ${errors}, warnings: ${warnings}`,
  }[lang];
  return output === undefined ? `${file} (${counts})` : `${file} → ${output} (${counts})`;
}

/** Prints outcomes as they come, or as one JSON document at the end. The worst status gives the exit code. */
export class Reporter {
  private readonly jsonEntries: object[] = [];
  private readonly counts = { done: 0, invalid: 0, unreadable: 0 };
  private exitCode = 0;

  constructor(
    private readonly flags: Flags,
    private readonly total: number,
  ) {}

  /** Only a terminal gets a progress bar: in a pipe it would be noise. */
  private drawBar(text: string): void {
    if (process.stderr.isTTY && this.total > 1) process.stderr.write(CLEAR_LINE + text);
  }

  progress(finishedCount: number): void {
    const filled = Math.round((finishedCount / this.total) * BAR_WIDTH);
    const bar = '█'.repeat(filled) + '░'.repeat(BAR_WIDTH - filled);
    this.drawBar(`${bar} ${finishedCount}/${this.total}`);
  }

  done(outcome: FileOutcome): void {
    const { status, ...entry } = outcome;
    this.counts[status]++;
    this.exitCode = Math.max(this.exitCode, EXIT_CODES[status]);
    if (this.flags.format === 'json') {
      this.jsonEntries.push(entry);
      return;
    }
    this.drawBar('');
    const lines = outcome.problems.map((problem) => problemLine(outcome.file, problem, this.flags));
    print([...lines, fileSummary(outcome, this.flags.lang)]);
  }

  /** Returns the exit code. */
  close(): number {
    this.drawBar('');
    if (this.flags.format === 'json') this.printJson();
    else if (this.total > 1) this.printTotals();
    return this.exitCode;
  }

  /** `JSON.stringify` leaves C1 controls and direction marks raw, and a terminal obeys them. `print` escapes them. */
  private printJson(): void {
    const lines = this.jsonEntries.map((entry, index) => (index > 0 ? ',' : '') + JSON.stringify(entry));
    print(['{"files":[', ...lines, ']}']);
  }

  private printTotals(): void {
    const { done, invalid, unreadable } = this.counts;
    const totals = {
      ru: `Файлов: ${this.total}. Готово: ${done}, с ошибками в данных: ${invalid}, не прочитано или не записано: ${unreadable}.`,
      en: `Files: ${this.total}. Done: ${done}, with errors in the data: ${invalid}, not read or not written: ${unreadable}.`,
    };
    print([totals[this.flags.lang]]);
  }
}
