import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { importStep } from '../../src/index';
import { importedRecords, recordsOf, rulesOf, textOf } from '../support/books';
import { cadFile, CONTEXTS, part, stepFile } from '../support/step';

describe('containers and syntax', () => {
  const plain = cadFile(part(10, 'A'));
  const edit = (from, to) => Buffer.from(textOf(plain).replace(from, to), 'latin1');

  test.each(
    Object.entries({
      gzip: gzipSync(plain),
      zip: zipSync({ 'readme.txt': Buffer.from('x'), 'a/b.dat': plain }),
      'a BOM': edit(/^/, '\xef\xbb\xbf'),
      'UTF-16': Buffer.from(`\ufeff${textOf(plain)}`, 'utf16le'),
      comments: edit(/[=,]|;(?=\n)/g, "$& /* it's; #9= */ "),
      'one line': edit(/\n/g, ''),
      'lower case': edit(/PRODUCT\w*\(/g, (name) => name.toLowerCase()),
      'a short header': edit(/FILE_DESC[^]*?ENDSEC/, "FILE_NAME('');ENDSEC"),
      'two DATA sections': edit('#11=', "ENDSEC;DATA('b',('X'));#11="),
      'large numbers': edit(/#1(\d)/g, '#98765432101$1'),
    }),
  )('%s', async (_, bytes) => {
    const result = await importStep(bytes);
    expect([result.problems, await recordsOf(result.output)]).toEqual([[], await importedRecords(plain)]);
  });

  test.each([
    ['a dangling reference', "#20=LINE('',#99,#99);", 'step-dangling-reference'],
    ['a lone apostrophe', "#20=PRODUCT('O'Brien','','',(#2));", 'step-broken-instance'],
    ['a lost bracket', "#20=LINE('',(1.,2.);", 'step-broken-instance'],
    ['a lost semicolon', "#20=LINE('')", 'step-broken-instance'],
    ['a bad value', "#20=PRODUCT('B',,'',(#2));", 'step-broken-instance'],
    ['deep nesting', `#20=PRODUCT(${'('.repeat(1e5)}${')'.repeat(1e5)});`, 'step-broken-instance'],
    ['a repeated number', "#3=LINE('');", 'step-repeated-instance'],
  ])('%s is reported with its line, and the rest is read', async (_, line, rule) => {
    const result = await importStep(stepFile([CONTEXTS, line, part(10, 'A')].join('\n')));
    expect(result.problems.filter(({ severity }) => severity !== 'notice')).toMatchObject([{ rule, line: 11 }]);
    expect((await recordsOf(result.output)).Изделия).toHaveLength(1);
  });

  test("edition 3's sections of links are no fault", async () => {
    const links = 'ANCHOR;\n<shaft>=#10;\nENDSEC;\nREFERENCE;\n#900=<b.stp#nut>;\nENDSEC;\nDATA;';
    const result = await importStep(Buffer.from(textOf(cadFile(part(10, 'A'))).replace('DATA;', links)));
    expect([result.status, rulesOf(result)]).toEqual(['done', []]);
  });
});
