import { checkAgainstSchema } from '../../src/express/check';
import { Schema } from '../../src/express/schema';
import { toProblems } from '../../src/jobs/result';
import { StepFile } from '../../src/part21/step-file';
import { brief } from './books';
import { stepFile } from './step';

export const schemaOf = (body) => Buffer.from(`SCHEMA shop;\n${body}\nEND_SCHEMA;`);

/** A little of everything, over entities that the example has. */
export const SHOP_SCHEMA = schemaOf(`
CONSTANT longest : INTEGER := 40; END_CONSTANT;
TYPE label = STRING; WHERE short: LENGTH(SELF) <= longest; END_TYPE;
ENTITY application_context; application : label; INVERSE users : SET [1:?] OF product_context FOR frame; END_ENTITY;
ENTITY product_context; name : label; frame : application_context; discipline : label; END_ENTITY;
ENTITY product; id, name : label; description : OPTIONAL STRING; contexts : SET [1:?] OF product_context;
  DERIVE size : INTEGER := count(contexts); UNIQUE ur1: id; WHERE wr1: {0 < size <= 3}; END_ENTITY;
FUNCTION count(items : SET OF GENERIC) : INTEGER; LOCAL n : INTEGER := 0; END_LOCAL;
  REPEAT i := 1 TO HIINDEX(items); IF 'SHOP.' + 'PRODUCT_CONTEXT' IN TYPEOF(items[i]) THEN n := n + 1; END_IF; END_REPEAT; RETURN (n); END_FUNCTION;
RULE named FOR (product); WHERE wr1: SIZEOF(QUERY(p <* product | p.name = '')) = 0; END_RULE;`);

const schemaProblems = (schema, data) =>
  toProblems(checkAgainstSchema(new Schema(schemaOf(schema)), new StepFile(stepFile(data, 'SHOP'))), 'en');

/** What the instances in `data` break, without the closing summary. */
export const breaches = (schema, data) => brief(schemaProblems(schema, data).slice(0, -1));
