// Many systems write bytes above ASCII straight into a string, and do not say in which encoding.
import { decodeStrictly, fromLatin1 } from '../bytes/bytes';

/** Tries UTF-8, and then chooses between the Western and the Cyrillic code page of Windows. */
export function decodeByGuess(bytes: Uint8Array): { encoding: string; text: string } {
  const utf8 = decodeStrictly(bytes, 'utf-8') ?? decodeTruncatedUtf8(bytes);
  if (utf8 !== undefined) return { encoding: 'utf-8', text: utf8 };
  const encoding = looksWestern(fromLatin1(bytes)) ? 'windows-1252' : 'windows-1251';
  return { encoding, text: new TextDecoder(encoding).decode(bytes) };
}

/** Matches text that has a Cyrillic or CJK character, and is valid except for its last character. A `?` may follow. */
const TRUNCATED_TEXT = /^[^\ufffd]*[\u0400-\u04ff\u3000-\u9fff][^\ufffd]*\ufffd\??$/;

/** Decodes UTF-8 that a writer with a fixed buffer has cut in the middle of its last character. */
function decodeTruncatedUtf8(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes);
  return TRUNCATED_TEXT.test(text) ? text : undefined;
}

/** Both code pages have their letters from 0xC0 up. */
const WORD = /[A-Za-z\xc0-\xff]+/g;
const ASCII_LETTER = /[A-Za-z]/g;
/** Western notation such as `Ø 12`, `3×4` or `m²`. In Windows-1251 the same bytes are Cyrillic letters. */
const WESTERN_NOTATION = /\xd8 ?\d|\d ?\xd7 ?\d|m[\xb2\xb3]/;

/** A Western word has an accent here and there, but in a Russian word every letter is above ASCII. */
function looksWestern(latin1: string): boolean {
  let westernLetters = 0;
  let russianLetters = 0;
  for (const word of latin1.match(WORD) ?? []) {
    const nonAsciiCount = word.replace(ASCII_LETTER, '').length;
    if (nonAsciiCount <= word.length / 2) westernLetters += nonAsciiCount;
    else if (nonAsciiCount > 1) russianLetters += nonAsciiCount;
  }
  if (westernLetters === russianLetters) return WESTERN_NOTATION.test(latin1);
  return westernLetters > russianLetters;
}
