// Prints lines that may hold text from users' files.

/** Control characters, line and paragraph separators, and the marks that change the direction of writing. */
const UNSAFE_CHARACTERS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const LINES_PER_WRITE = 1000;

function escapeCharacter(character: string): string {
  if (character === '\n') return '\\n';
  const hex = character.charCodeAt(0).toString(16).padStart(4, '0');
  return `\\u${hex}`;
}

/** Escapes what would move the cursor, break a line or change the direction of writing. */
export const printable = (text: string): string => text.replace(UNSAFE_CHARACTERS, escapeCharacter);

export function print(lines: string[]): void {
  for (let start = 0; start < lines.length; start += LINES_PER_WRITE) {
    const chunk = lines.slice(start, start + LINES_PER_WRITE).map(printable);
    process.stdout.write(`${chunk.join('\n')}\n`);
  }
}
