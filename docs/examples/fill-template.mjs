// Fills the template from another system's data, checks it, and exports it. It needs `npm install exceljs`.
//   node fill-template.mjs parts.json NAME     replaces NAME.xlsx and, if that has no errors, NAME.stp
import { readFile, writeFile } from 'node:fs/promises';
import ExcelJS from 'exceljs';
import { exportStep, template } from 'stepsheet';

const [source, name] = process.argv.slice(2);
const parts = JSON.parse(await readFile(source, 'utf8'));

const workbook = new ExcelJS.Workbook();
await workbook.xlsx.load(await template());

// exceljs 4.4 writes drop-downs back with ranges that overlap, which Excel does not allow, so they are left out.
for (const worksheet of workbook.worksheets) worksheet.dataValidations.model = {};

const sheet = workbook.getWorksheet('Изделия');

// Columns are found by their headers, since their order may change between releases.
sheet.getRow(1).eachCell((cell, column) => {
  sheet.getColumn(column).key = cell.text;
});

// A row holds one assembly. A part's other assemblies go on the sheet «Состав».
for (const [index, part] of parts.entries()) {
  sheet.getRow(index + 2).values = {
    Обозначение: part.number,
    Наименование: part.title,
    // A text, so that 001 keeps its zeros.
    Версия: part.revision,
    'Куда входит': part.parent,
    Позиция: part.item,
    Количество: part.quantity,
    Материал: part.material,
    'Масса, кг': part.kilograms,
  };
}

// The workbook is saved whatever the check says, since the problems point at its cells.
const filled = new Uint8Array(await workbook.xlsx.writeBuffer());
await writeFile(`${name}.xlsx`, filled);

// An export checks the workbook first, and makes no file if it has errors. `check` would only check it.
const { output, problems } = await exportStep(filled, { lang: 'en' });
for (const { severity, sheet = '', cell = '', message } of problems) {
  if (severity !== 'notice') console.log(severity, sheet, cell, message);
}

if (output) await writeFile(`${name}.stp`, output);
else process.exitCode = 1;
