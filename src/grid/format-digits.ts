// Lays a number out in a format of digit placeholders and literal text, such as `000`, `0.00` or `"№ "000\-00`.

/** The part of a format before its first `;`, which is the part for positive numbers. */
const FIRST_SECTION = /^(?:"[^"]*"|\\.|[^;])*/;
/** Quoted text, an escaped or padding character, anything in square brackets, or else a single character. */
const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|./g;
const PLACEHOLDER = /^[0#?]$/;
/** Padding, square brackets, separators and placeholders have no text of their own. */
const NOT_LITERAL = /^[_*[,.0#?]/;
const BACKSLASH_OR_QUOTES = /^\\|^"|"$/g;

function tokenize(format: string): string[] {
  const section = FIRST_SECTION.exec(format)?.[0] ?? '';
  return section.match(TOKEN) ?? [];
}

const isPlaceholder = (token: string) => PLACEHOLDER.test(token);
const literalText = (token: string) => (NOT_LITERAL.test(token) ? '' : token.replace(BACKSLASH_OR_QUOTES, ''));

/** Fills the placeholders from right to left, a digit each. The leftmost takes all the digits that remain. */
function formatWholePart(whole: string, tokens: string[]): string {
  const leftmostPlaceholder = tokens.findIndex(isPlaceholder);
  let remaining = whole;
  let text = '';
  for (let index = tokens.length - 1; index >= 0; index--) {
    const token = tokens[index]!;
    if (!isPlaceholder(token)) {
      text = literalText(token) + text;
    } else if (remaining !== '') {
      const cut = index === leftmostPlaceholder ? 0 : remaining.length - 1;
      text = remaining.slice(cut) + text;
      remaining = remaining.slice(0, cut);
    } else if (token === '0') {
      text = `0${text}`;
    }
  }
  return remaining + text;
}

function formatFraction(fraction: string, tokens: string[]): string {
  const minDigits = tokens.filter((token) => token === '0').length;
  const digits = fraction.padEnd(minDigits, '0');
  const suffix = tokens.map(literalText).join('');
  return digits === '' ? suffix : `.${digits}${suffix}`;
}

/** The number as the format shows it, with leading and trailing zeros, except that it is never rounded. */
export function formatDigits(value: number, format: string): string {
  const unformatted = String(value);
  if (value < 0 || unformatted.includes('e')) return unformatted;
  const [whole = '', fraction = ''] = unformatted.split('.');
  const tokens = tokenize(format);
  const point = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const text = formatWholePart(whole, tokens.slice(0, point)) + formatFraction(fraction, tokens.slice(point));
  return text.trim();
}
