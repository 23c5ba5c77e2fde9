/** The application protocols that export writes. */
export type ProtocolName = 'ap242' | 'ap214';

export interface Protocol {
  /** `ap203` is AP203's first edition. `ap203`, `ap203e2` and `other` occur only for a model that is being edited. */
  name: ProtocolName | 'ap203' | 'ap203e2' | 'other';
  schema: string;
  application: string;
  /** The schema's name as `application_protocol_definition` gives it. */
  interpretedModel: string;
  year: number;
}

export const PROTOCOLS: Record<ProtocolName, Protocol> = {
  ap242: {
    name: 'ap242',
    schema: 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF',
    application: 'managed model based 3d engineering',
    interpretedModel: 'ap242_managed_model_based_3d_engineering_mim_lf',
    year: 2020,
  },
  ap214: {
    name: 'ap214',
    schema: 'AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }',
    application: 'core data for automotive mechanical design processes',
    // The schema's rule wants AUTOMOTIVE_DESIGN_LF, which no real file has and no receiver expects.
    interpretedModel: 'automotive_design',
    year: 2010,
  },
};

/** The protocol of a file, from the schemas that its header names. */
export function protocolOf(schemas: readonly string[]): Protocol {
  const [schema = ''] = schemas;
  if (schema.startsWith('AP242')) return PROTOCOLS.ap242;
  if (schema.startsWith('AUTOMOTIVE_DESIGN') || schema.startsWith('AP214')) return PROTOCOLS.ap214;
  // The other protocols built on Part 41 hold all that AP214 holds.
  return { ...PROTOCOLS.ap214, name: otherProtocolName(schema), schema };
}

function otherProtocolName(schema: string): Protocol['name'] {
  if (schema === 'CONFIG_CONTROL_DESIGN') return 'ap203';
  return schema.startsWith('AP203') ? 'ap203e2' : 'other';
}

/** Each of these protocols holds all that the earlier ones do. */
const ASCENDING: Protocol['name'][] = ['ap203', 'ap203e2', 'ap214', 'ap242'];

/** Whether a model can be converted to a higher protocol, which holds all that its own does. */
export const canRaise = (from: Protocol, to: Protocol): boolean =>
  from.name !== 'other' && ASCENDING.indexOf(from.name) < ASCENDING.indexOf(to.name);

/** What messages call a protocol. Both editions of AP203 are `AP203`. */
export function protocolTitleOf({ name, schema }: Protocol): string {
  if (name === 'other') return schema;
  return name === 'ap203e2' ? 'AP203' : name.toUpperCase();
}
