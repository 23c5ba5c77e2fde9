/** A file around these lines of its DATA section, one byte a character. */
export const stepFile = (data, schema = 'AUTOMOTIVE_DESIGN') =>
  Buffer.from(
    `ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('${schema}'));\nENDSEC;\nDATA;\n${data}\nENDSEC;\nEND-ISO-10303-21;\n`,
    'latin1',
  );

export const CONTEXTS = `#1=APPLICATION_CONTEXT('automotive_design');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');`;

/** Product `n`, its version `n + 1` and its definition `n + 2`. */
export const part = (n, id, name = id) => `#${n}=PRODUCT('${id}','${name}','',(#2));
#${n + 1}=PRODUCT_DEFINITION_FORMATION('1','',#${n});
#${n + 2}=PRODUCT_DEFINITION('','',#${n + 1},#3);`;

export const cadFile = (...lines) => stepFile([CONTEXTS, ...lines].join('\n'));
