import { expect, test } from 'vitest';
import { parseTimestamp } from '../../src/sheets/parse-timestamp';

test.each(['21.12.26', '21 декабря 2026 г.', '«21» дек. 2026 года', '21.12.2026 г.'])('%s is a date', (text) =>
  expect(parseTimestamp(text)).toBe('2026-12-21T00:00:00'),
);
