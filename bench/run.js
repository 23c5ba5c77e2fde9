// Times whole processes side by side, and prints each ratio beside its target. `npm run bench -- convert start` picks parts.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { plant, readWorkbook, writeGeometry, writeWorkbook } from './data.js';
import { recheckTimes } from './pane.js';

const folder = mkdtempSync(join(tmpdir(), 'stepsheet-bench-'));
const at = (name) => join(folder, name);
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function once({ args, status = 0, cores, bare }) {
  const command = [
    ...(cores ? ['taskset', '-c', cores] : []),
    process.execPath,
    ...(bare ? [] : ['-r', './bench/peak.cjs']),
    ...args,
  ];
  const start = performance.now();
  const result = spawnSync(command[0], command.slice(1), { stdio: ['ignore', 'ignore', 'inherit', 'pipe'] });
  if (result.status !== status) throw new Error(`${args.join(' ')} exited with ${result.status}`);
  return { seconds: (performance.now() - start) / 1000, mib: Number(result.output[3]) / 1024 };
}

/** The runs alternate, so that a change in the machine's load falls on all alike. */
function compare(jobs, runs = 5) {
  const rounds = Array.from({ length: runs }, () => jobs.map(once));
  return jobs.map((_, job) => ({
    seconds: median(rounds.map((round) => round[job].seconds)),
    mib: Math.max(...rounds.map((round) => round[job].mib)),
  }));
}

const cli = (...args) => ({ args: ['dist/cli.js', ...args, '--force'] });
const script = (source, ...args) => ({ args: ['-e', source, ...args] });
const exceljs = (path) =>
  script('new (require("exceljs").Workbook)().xlsx.load(require("fs").readFileSync(process.argv[1]))', path);

function book(products, options) {
  const path = at(`plant-${products}${options ? '-misspelt' : ''}.xlsx`);
  if (!existsSync(path)) writeWorkbook(path, plant(products, options));
  return path;
}

function step(products) {
  const path = book(products).replace('xlsx', 'stp');
  if (!existsSync(path)) once(cli('export', book(products)));
  return path;
}

/** Imports a model, changes the rows of each sheet, and gives the job that writes them into it. */
async function editJob(model, change) {
  const path = model.replace('.stp', '-edited.xlsx');
  once(cli('import', model, '-o', path));
  writeWorkbook(
    path,
    Object.fromEntries(Object.entries(await readWorkbook(path)).map(([name, rows]) => [name, change(rows)])),
  );
  return cli('export', path, '--base', model, '-o', at('edited.stp'));
}

function print(work, value, target, details) {
  const isMet = target.startsWith('≥') ? value >= parseFloat(target.slice(1)) : value <= parseFloat(target.slice(1));
  console.log(
    `| ${work} | ${value.toFixed(value < 100 ? 2 : 0)} | ${target}${isMet ? '' : ' **missed**'} | ${details} |`,
  );
}
const figure = ({ seconds, mib }) => `${seconds.toFixed(2)} s${mib ? `, ${mib.toFixed(0)} MiB` : ''}`;
const ratio = (work, ours, theirs, target) =>
  print(work, ours.seconds / theirs.seconds, target, `${figure(ours)} against ${figure(theirs)}`);

const PARTS = {
  convert() {
    const [baseline, exported, imported] = compare([
      exceljs(book(10_000)),
      cli('export', book(10_000)),
      cli('import', step(10_000), '-o', at('back.xlsx')),
    ]);
    ratio('Check and export 100,000 rows, to the baseline', exported, baseline, '≤ 0.5');
    ratio('Import that file, to the baseline', imported, baseline, '≤ 1');
  },
  scale() {
    const sizes = [1000, 10_000, 100_000];
    for (const [name, job] of Object.entries({
      Export: (size) => cli('export', book(size)),
      Import: (size) => cli('import', step(size), '-o', at('back.xlsx')),
    })) {
      const [small, medium, large] = compare(sizes.map(job), 3);
      ratio(`${name} 100,000 rows, to 10,000`, medium, small, '≤ 12');
      ratio(`${name} 1,000,000 rows, to 100,000`, large, medium, '≤ 12');
      print(`${name} 1,000,000 rows, peak GB`, (large.mib * 2 ** 20) / 1e9, '≤ 2', figure(large));
    }
  },
  geometry() {
    const path = at('geometry.stp');
    writeGeometry(path, readFileSync(step(20), 'latin1'), 200e6);
    const count =
      'const b = require("fs").readFileSync(process.argv[1]); let n = 0; for (let i = b.indexOf(59); i >= 0; i = b.indexOf(59, i + 1)) n++;';
    const [floor, imported] = compare([script(count, path), cli('import', path)]);
    ratio('Import 200 MB of geometry, to counting its `;`', imported, floor, '≤ 5');
    print('The same, memory to file size', (imported.mib * 2 ** 20) / statSync(path).size, '≤ 2', figure(imported));
  },
  async edit() {
    const model = at('model.stp');
    writeGeometry(model, readFileSync(step(20), 'latin1'), 200e6);
    const isSpare = (row) => row.includes('АБВГ.301000.020');
    const [imported, edited] = compare(
      [cli('import', model), await editJob(model, (rows) => rows.filter((row) => !isSpare(row)))],
      3,
    );
    ratio('Edit a model of 200 MB, to importing it', edited, imported, '≤ 2.5');
    print('The same, memory to file size', (edited.mib * 2 ** 20) / statSync(model).size, '≤ 2', figure(edited));
    const halve = (products) => {
      const gone = new Set(
        plant(products)
          .Изделия.slice(1 + products / 2)
          .map(([id]) => id),
      );
      return editJob(step(products), (rows) => rows.filter((row) => !row.some((cell) => gone.has(cell))));
    };
    const [few, many] = compare([await halve(2000), await halve(20_000)], 3);
    ratio('Delete 10,000 parts from a model, to 1,000', many, few, '≤ 12');
  },
  start() {
    const [empty, example] = compare(
      [script('0'), cli('export', 'templates/example.xlsx', '-o', at('example.stp'))].map((job) => ({
        ...job,
        bare: true,
      })),
      21,
    );
    ratio('Export the example, to `node -e 0`', example, empty, '≤ 4');
  },
  batch() {
    mkdirSync(at('many'));
    // Without taskset one job still gets a second core for its garbage collector and compiler.
    const canPin = !spawnSync('taskset', ['-V']).error;
    const job = (jobs, cores) => ({
      ...cli('export', at('many'), '-o', at('many-out'), '--jobs', jobs),
      cores: canPin ? cores : undefined,
    });
    for (const products of [100, 500, 2000]) {
      for (let copy = 0; copy < 200; copy++) copyFileSync(book(products), at(`many/${copy}.xlsx`));
      const [one, two] = compare([job('1', '0'), job('2', '0,1')], 3);
      const rows = (products * 10).toLocaleString('en');
      ratio(`200 workbooks of ${rows} rows, one ${canPin ? 'core' : 'job'} to two`, one, two, '≥ 1.6');
    }
  },
  suggest() {
    const [clean, misspelt] = compare([
      cli('check', book(10_000)),
      { ...cli('check', book(10_000, { misspelt: true })), status: 1 },
    ]);
    ratio('Check with 10,000 bad references, to a clean check', misspelt, clean, '≤ 2');
  },
  async pane() {
    const times = await recheckTimes(plant(1000));
    print(
      'Recheck after one edit in the pane, 10,000 rows, ms',
      median(times),
      '≤ 200',
      `slowest of ${times.length}: ${Math.max(...times).toFixed(0)} ms`,
    );
  },
  schema() {
    const schema = process.env.AP242_SCHEMA ?? '../shared/schemas/ap242e2.exp';
    if (!existsSync(schema))
      return console.log('| The schema check | | | skipped: set AP242_SCHEMA to its .exp file |');
    const [load, small, large] = compare(
      [1, 1000, 10_000].map((size) => cli('check', step(size), '--schema', schema)),
      3,
    );
    print('Load AP242 and check one product, s', load.seconds, '≤ 2', figure(load));
    const net = ({ seconds, mib }) => ({ seconds: seconds - load.seconds, mib });
    ratio('Check ten times the instances by AP242, loading aside', net(large), net(small), '≤ 12');
  },
};

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n\n| Work | Result | Target | Measured |\n|---|---|---|---|`,
);
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
} finally {
  rmSync(folder, { recursive: true });
}
