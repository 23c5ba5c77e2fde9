import { EsbuildPlugin } from 'esbuild-loader';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import webpack from 'webpack';
import { kernelFile } from './scripts/kernel-file.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const { dependencies } = JSON.parse(readFileSync(path('package.json'), 'utf8'));

const shared = {
  mode: 'production',
  context: path('.'),
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  module: {
    rules: [{ test: /\.tsx?$/, loader: 'esbuild-loader', options: { target: 'es2022' } }],
  },
  performance: false,
  stats: 'errors-warnings',
};

/** The command and the library, with their names kept for profiles. What every run needs is bundled, for a quick start; the rest is left to npm. */
const node = {
  ...shared,
  name: 'node',
  target: 'node20',
  entry: {
    cli: './src/cli/main.ts',
    kernel: './src/geometry/node/worker.ts',
    index: { import: './src/index.ts', library: { type: 'module' } },
  },
  output: {
    path: path('dist'),
    module: true,
    filename: '[name].js',
    chunkFilename: 'chunks/[id].js',
    clean: { keep: /^(addin|stepsheet)/ },
  },
  experiments: { outputModule: true },
  externals: ({ request }, done) =>
    done(null, Object.keys(dependencies).some((name) => `${request}/`.startsWith(`${name}/`)) ? request : undefined),
  externalsType: 'module-import',
  optimization: {
    chunkIds: 'named',
    minimizer: [new EsbuildPlugin({ target: 'es2022', format: 'esm', minifyWhitespace: true, minifySyntax: true })],
  },
  plugins: [
    new webpack.BannerPlugin({ banner: '#!/usr/bin/env node', raw: true, include: 'cli.js' }),
    (compiler) => compiler.hooks.afterEmit.tap('executable', () => chmodSync(path('dist/cli.js'), 0o755)),
  ],
};

/** What office.js loads for Excel. A copy serves closed networks, and its licence allows one that is unmodified. */
const OFFICE_JS = 'node_modules/@microsoft/office-js';
const OFFICE_FILES = /^(office|o15apptofilemappingtable|es6-promise|excel-(win32-16\.0[01]|(mac|web|ios)-16\.00))\.js$/;

function staticFiles() {
  const office = readdirSync(path(`${OFFICE_JS}/dist`));
  const strings = office
    .filter((name) => /^[a-z]{2}-[a-z]{2}$/.test(name))
    .map((locale) => `${locale}/office_strings.js`);
  return [
    ['index.html', 'addin/pane/index.html'],
    ['manifest.xml', 'manifest.xml'],
    ['office-js/LICENSE.md', `${OFFICE_JS}/LICENSE.md`],
    ...readdirSync(path('addin/icons'))
      .filter((name) => name.endsWith('.png'))
      .map((name) => [`icons/${name}`, `addin/icons/${name}`]),
    ...[...office.filter((name) => OFFICE_FILES.test(name)), ...strings].map((name) => [
      `office-js/${name}`,
      `${OFFICE_JS}/dist/${name}`,
    ]),
  ];
}

/** Copies the pane's static files, and folds the page's scripts into its one HTML file. */
function assemble(compilation) {
  const emit = (name, content) => compilation.emitAsset(name, new webpack.sources.RawSource(content));
  const script = (name) => String(compilation.getAsset(`${name}.js`).source.source());
  for (const [name, source] of staticFiles()) if (existsSync(path(source))) emit(name, readFileSync(path(source)));
  const inert = (name) =>
    `<script id="${name}" type="application/json">${JSON.stringify(script(name)).replaceAll('<', '\\u003c')}</script>`;
  const live = (name) => `<script>${script(name).replace(/<(?=\/script|!--)/gi, '\\x3c')}</script>`;
  const scripts = inert('worker') + inert('geometry') + live('page') + live('picture');
  emit(
    '../stepsheet.html',
    readFileSync(path('addin/page/index.html'), 'utf8').replace('<!-- scripts -->', () => scripts),
  );
  compilation.deleteAsset('page.js');
  emit('../stepsheet-kernel.js', kernelFile());
}

/** The pane, the page, and the workers that run the core and the geometry kernel for both. */
const web = {
  ...shared,
  name: 'web',
  target: ['web', 'es2022'],
  entry: {
    pane: './addin/pane/main.tsx',
    page: './addin/page/main.tsx',
    worker: './addin/worker.ts',
    geometry: './addin/geometry/worker.ts',
  },
  resolve: { ...shared.resolve, alias: { [path('src/geometry/node/thread')]: false } },
  output: { path: path('dist/addin'), filename: '[name].js', publicPath: '', allowOutside: true },
  module: { ...shared.module, parser: { javascript: { dynamicImportMode: 'eager' } } },
  optimization: {
    splitChunks: false,
    minimizer: [new EsbuildPlugin({ target: 'es2022', legalComments: 'eof', exclude: /office-js/ })],
  },
  plugins: [
    (compiler) =>
      compiler.hooks.thisCompilation.tap('assemble', (compilation) =>
        compilation.hooks.processAssets.tap(
          { name: 'assemble', stage: webpack.Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE },
          () => assemble(compilation),
        ),
      ),
  ],
};

export default [node, web];
