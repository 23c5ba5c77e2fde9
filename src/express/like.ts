import type { StepBudget } from './budget';

/** One character of a pattern, after any `!` that negates it and any `\` that escapes it: `a`, `!#`, `\*`. */
const PATTERN_TOKEN = /!?\\?[^]/g;

/** The regular expression for each wildcard. */
const WILDCARDS: Record<string, string> = {
  '@': '[A-Za-z]', // a letter
  '^': '[A-Z]', // an upper-case letter
  '?': '[^]', // any character
  '#': '\\d', // a digit
  '&': '[^]*$', // the rest of the text
  $: '[^ ]*(?= |$)', // the rest of a word
  '*': '[^]*', // any number of characters
};

/**
 * The operator LIKE. It tracks every offset in the text that the pattern has reached so far, because one regular
 * expression for the whole pattern could backtrack without bound.
 */
export function matchesPattern(text: string, pattern: string, budget: StepBudget): boolean {
  let offsets = new Set([0]);
  for (const token of pattern.match(PATTERN_TOKEN) ?? []) {
    budget.spend(text.length);
    offsets = offsetsAfter(token, text, offsets);
  }
  return offsets.has(text.length);
}

/** The offsets at which a match of the token ends, if it begins at one of `starts`. */
function offsetsAfter(token: string, text: string, starts: ReadonlySet<number>): Set<number> {
  const ends = new Set<number>();
  if (token === '*') {
    for (let end = Math.min(...starts); end <= text.length; end++) ends.add(end);
    return ends;
  }
  const matcher = matcherOf(token);
  for (const start of starts) {
    matcher.lastIndex = start;
    if (matcher.test(text)) ends.add(matcher.lastIndex);
  }
  return ends;
}

function matcherOf(token: string): RegExp {
  const character = token.slice(-1);
  const prefix = token.slice(0, -1);
  const wildcard = prefix.includes('\\') ? undefined : WILDCARDS[character];
  const source = wildcard ?? unicodeEscapeOf(character);
  const isNegated = prefix.includes('!');
  return new RegExp(isNegated ? `(?!${source})[^]` : source, 'y');
}

const unicodeEscapeOf = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
