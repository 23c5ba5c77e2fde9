export type ProtocolName = 'ap242' | 'ap214';

export interface Protocol {
  /** `ap203` is that protocol's first edition. It, `ap203e2` and `other` are met only in a model that is being edited. */
  name: ProtocolName | 'ap203' | 'ap203e2' | 'other';
  schema: string;
  application: string;
  /** As `application_protocol_definition` gives it. */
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

export function protocolOf(schemas: readonly string[]): Protocol {
  const [schema = ''] = schemas;
  if (schema.startsWith('AP242')) return PROTOCOLS.ap242;
  if (/^(AUTOMOTIVE_DESIGN|AP214)/.test(schema)) return PROTOCOLS.ap214;
  // What AP214 holds, the other protocols built on Part 41 hold too.
  const name = schema === 'CONFIG_CONTROL_DESIGN' ? 'ap203' : schema.startsWith('AP203') ? 'ap203e2' : 'other';
  return { ...PROTOCOLS.ap214, name, schema };
}

const ASCENDING: Protocol['name'][] = ['ap203', 'ap203e2', 'ap214', 'ap242'];

/** Whether all that a model in one protocol can have is in another too. */
export const canRaise = (from: Protocol, to: Protocol): boolean =>
  from.name !== 'other' && ASCENDING.indexOf(from.name) < ASCENDING.indexOf(to.name);

export const titleOf = ({ name, schema }: Protocol): string =>
  name === 'other' ? schema : name.slice(0, 5).toUpperCase();
