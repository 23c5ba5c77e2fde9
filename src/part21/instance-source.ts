import type { Instance, Parameter } from './values';

/**
 * The content of an exchange file, as it is or with edits applied. An instance is known by its position, which orders
 * it among the others. In a `StepFile` that is the instance's ordinal in the index.
 */
export interface InstanceSource {
  /** The records of the HEADER section, by keyword. */
  readonly header: ReadonlyMap<string, { values: Parameter[] }>;
  readonly count: number;
  /** The instance's entity as `InstanceIndex` names it, or `BROKEN_ENTITY` if there is nothing to read. */
  entityAt: (position: number) => string;
  /** Returns -1 if there is no such instance. */
  positionOf: (id: number) => number;
  parse: (position: number) => Instance | undefined;
}
