// Settings of V8. One that lacks a flag complains of it, so each is set only for the one that it was measured on, Node 20's.
import { setFlagsFromString } from 'node:v8';

function set(flag: string): void {
  if (process.versions.v8.startsWith('11.')) setFlagsFromString(flag);
}

/** A run lasts seconds, so quick optimisation beats thorough: this saves a tenth of a large export. */
export const optimiseSooner = (): void => set('--max-inlined-bytecode-size-cumulative=200');

/** A large import leaves much garbage behind its reader. This saves a fifth of its memory, for a tenth more time. */
export const collectSooner = (): void => set('--heap-growing-percent=25');
