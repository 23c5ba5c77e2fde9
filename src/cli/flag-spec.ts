// How a flag is declared, and how its declaration becomes a Commander option that checks its value.
import { Option } from 'commander';
import type { Lang } from '../index';
import type { Phrase } from '../problems/finding';
import { UsageError } from './problems';

/** `ru` and `en` hold the flag's description in the help. */
export interface FlagSpec extends Phrase {
  /** In Commander's syntax: `-o, --output <path>`. */
  flag: string;
  choices?: string[];
  /** The value is a whole number within these bounds, inclusive. */
  range?: { min: number; max: number };
  pattern?: RegExp;
  /** The name of a flag that cannot be used with this one. */
  conflicts?: string;
  repeated?: boolean;
  required?: boolean;
}

const NOT_EMPTY = /./;
const WHOLE_NUMBER = /^\d+$/;

function isAllowed(value: string, { choices, range, pattern = NOT_EMPTY }: FlagSpec): boolean {
  if (choices) return choices.includes(value);
  if (range) return WHOLE_NUMBER.test(value) && Number(value) >= range.min && Number(value) <= range.max;
  return pattern.test(value);
}

function describeAllowed({ flag, choices, range }: FlagSpec): string {
  if (choices) return choices.join(', ');
  if (range) return `${range.min}…${range.max}`;
  return flag;
}

export function toOption(spec: FlagSpec, lang: Lang): Option {
  const option = new Option(spec.flag, spec[lang]);
  if (spec.conflicts) option.conflicts(spec.conflicts);
  if (spec.required) option.makeOptionMandatory();
  // Commander's `required` is about the flag's value, not about the flag.
  const takesValue = option.required;
  if (!takesValue) return option;

  return option.argParser((value, earlier: unknown): unknown => {
    if (!isAllowed(value, spec)) {
      const allowed = describeAllowed(spec);
      throw new UsageError({
        ru: `Значение «${value}» не подходит для ${option.long}. Допустимо: ${allowed}`,
        en: `«${value}» is no value for ${option.long}. Allowed: ${allowed}`,
      });
    }
    if (spec.repeated) return Array.isArray(earlier) ? earlier.concat(value) : [value];
    return spec.range ? Number(value) : value;
  });
}
