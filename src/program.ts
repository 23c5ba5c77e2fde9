import manifest from '../package.json';

export const PROGRAM = manifest.name;
export const VERSION = manifest.version;
