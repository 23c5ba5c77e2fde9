import type { Instance, Parameter } from './values';

/** The content of an exchange file. An instance is known by its position, which orders it among the others. */
export interface Instances {
  readonly header: ReadonlyMap<string, { values: Parameter[] }>;
  readonly count: number;
  /** As `InstanceIndex` names it. `BROKEN` where there is nothing to read. */
  entityAt: (position: number) => string;
  /** -1 if there is no such instance. */
  positionOf: (id: number) => number;
  parse: (position: number) => Instance | undefined;
}
