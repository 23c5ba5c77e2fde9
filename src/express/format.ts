import { Unevaluable, type BareValue } from './values';

/** A symbolic pattern, such as `+7I`, `08.2F` or `10.3E`. */
const SYMBOLIC_PATTERN = /^([+-]?)(0?)(\d{1,2})(?:\.(\d{1,2}))?([IFE])$/;

/** The built-in function FORMAT. Picture patterns, such as `##.#`, are not supported. */
export function formatNumber(number: number, pattern: BareValue): string {
  const match = typeof pattern === 'string' ? SYMBOLIC_PATTERN.exec(pattern) : null;
  if (!match) throw new Unevaluable('only symbolic FORMAT patterns are supported');
  const [, signFlag, zeroFlag, widthText, decimalsText = '0', notation] = match;
  const width = Number(widthText);
  const decimals = notation === 'I' ? 0 : Number(decimalsText);

  const magnitude = Math.abs(number);
  const digits = notation === 'E' ? toScientific(magnitude, decimals) : magnitude.toFixed(decimals);
  const positiveSign = signFlag === '+' ? '+' : '';
  const sign = number < 0 ? '-' : positiveSign;
  if (zeroFlag) return sign + digits.padStart(width - sign.length, '0');
  return (sign + digits).padStart(width);
}

/** An exponent of one digit, such as the `E+7` of `1.5E+7`. */
const SHORT_EXPONENT = /E([+-])(\d)$/;

function toScientific(magnitude: number, decimals: number): string {
  const text = magnitude.toExponential(decimals).toUpperCase();
  return text.replace(SHORT_EXPONENT, (_, sign: string, digit: string) => `E${sign}0${digit}`);
}
