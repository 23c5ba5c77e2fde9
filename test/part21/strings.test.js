import { describe, expect, test } from 'vitest';
import { importStep } from '../../src/index';
import { importedRecords, recordsOf, rulesOf } from '../support/books';
import { cadFile, part } from '../support/step';

const raw = (text) => Buffer.from(text).toString('latin1');

describe('strings', () => {
  test.each([
    ['\\X2\\0412043004bb\\X0\\', 'Ваһ'],
    ['\\X2\\0412\n0430\\X\r\n0\\x', 'Ваx'],
    ['\\X4\\0001F600\\X0\\\\X2\\D83DDE00\\X0\\', '😀😀'],
    ['V\\X\\E1l', 'Vál'],
    ['\\PE\\\\S\\2\\S\\P\\S\\[', 'Вал'],
    ["a\\S\\'b", 'a§b'],
    ["a\\S\\''b", 'a§b'],
    ["a\\S\\'", 'a§'],
    ['C:\\new\\x2\\s\\dir\\', 'C:\\new\\x2\\s\\dir\\'],
    ["it''s; /* #5= */", "it's; /* #5= */"],
    [raw('Вал'), 'Вал'],
    ['\xc2\xe0\xeb 11\xf584', 'Вал 11х84'],
    ['Gr\xf6\xdfe', 'Größe'],
    ['\xd820', 'Ø20'],
    [raw('任何').slice(0, -1), '任\ufffd'],
  ])('%j', async (literal, text) => {
    expect((await importedRecords(cadFile(part(10, 'A', literal)))).Изделия[0].Наименование).toBe(text);
  });

  test('a guess is reported, and a stated encoding is not', async () => {
    const file = cadFile(part(10, 'A', '\x95\\\x8e\xa6'));
    expect(rulesOf(await importStep(file))).toEqual(['step-encoding-guessed']);
    const stated = await importStep(file, { encoding: 'shift_jis' });
    expect([stated.problems, (await recordsOf(stated.output)).Изделия[0].Наименование]).toEqual([[], '表示']);
    expect(await importStep(file, { encoding: 'klingon' })).toMatchObject({ status: 'unreadable' });
  });
});
