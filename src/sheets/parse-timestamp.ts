// Dates as people type them.

/** How the name of each month starts. `ма` is for «май» and «мая», and is tried after `мар`. */
const MONTH_STEMS = ['янв', 'фев', 'мар', 'апр', 'ма', 'июн', 'июл', 'авг', 'сен', 'окт', 'ноя', 'дек'];

/** `21 декабря ` or `«21» дек. `, before the year. The groups are the day and the month. */
const DAY_AND_MONTH_NAME = /^«?(\d\d?)»?\s+([а-я]+)\.?\s+/i;

/** `21.12.2026`, `1.2.26` or `21.12.2026 г.` */
const DOTTED_DATE = /^(\d\d?)\.(\d\d?)\.(\d{4}|\d\d)(?!\d)(?:\s*(?:года|г\.?))?/;

/** `2026-12-21`, `2026-12-21 9:30` or `2026-12-21T09:30:00.5+03:00`. */
const ISO_TIMESTAMP = /^(\d{4}-\d\d-\d\d)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

/** Counted from 1. An unknown name gives 0, which makes the date invalid. */
function monthNumber(name: string): number {
  const index = MONTH_STEMS.findIndex((stem) => name.toLowerCase().startsWith(stem));
  return index + 1;
}

/** A year of two digits is read as Excel reads it: 29 is 2029, and 30 is 1930. */
function fullYear(year: string): string {
  if (year.length === 4) return year;
  return Number(year) < 30 ? `20${year}` : `19${year}`;
}

/** Rewrites a Russian date at the start of a text as `2026-12-21`. */
function withIsoDate(text: string): string {
  const dotted = text.replace(DAY_AND_MONTH_NAME, (_, day: string, month: string) => `${day}.${monthNumber(month)}.`);
  return dotted.replace(
    DOTTED_DATE,
    (_, day: string, month: string, year: string) =>
      `${fullYear(year)}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`,
  );
}

/** Converts `21.12.2026`, `21.12.26`, `21 декабря 2026 г.` or `2026-12-21`, with or without a time, to ISO 8601. */
export function parseTimestamp(typed: string): string | undefined {
  const match = ISO_TIMESTAMP.exec(withIsoDate(typed.trim()));
  if (!match) return undefined;
  const [, date = '', hours = '0', minutes = '00', seconds = '00', zone = ''] = match;
  const local = `${date}T${hours.padStart(2, '0')}:${minutes}:${seconds}`;
  // `Date` takes 30 February for a day in March, so the date must also come back unchanged.
  const parsed = new Date(`${local}Z`);
  const isValid = !Number.isNaN(parsed.getTime()) && parsed.toISOString().startsWith(date);
  return isValid ? local + zone : undefined;
}
