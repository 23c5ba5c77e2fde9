import type { Lang } from '../../src/live';
import { en } from './en';
import { ru, type Texts } from './ru';

export type { Texts };

export const TEXTS: Record<Lang, Texts> = { ru, en };

export const languageOf = (locale: string): Lang => (/^ru\b/i.test(locale) ? 'ru' : 'en');
