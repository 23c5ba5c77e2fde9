export interface TemplateOptions {
  /** Filled with a small product that uses every sheet. */
  example?: boolean;
}

/** The workbook to start from. */
export async function template({ example = false }: TemplateOptions = {}): Promise<Uint8Array> {
  return (await import('../sheets/template')).templateBytes(example);
}
