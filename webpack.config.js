import { chmodSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import webpack from 'webpack';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const { dependencies } = JSON.parse(readFileSync(path('package.json'), 'utf8'));

const shared = {
  mode: 'production',
  context: path('.'),
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: 'esbuild-loader', options: { target: 'es2022' } },
      { resourceQuery: /inline/, type: 'asset/inline' },
    ],
  },
  performance: false,
  stats: 'errors-warnings',
};

/** The command and the library. Left readable, and with their dependencies left to npm. */
const node = {
  ...shared,
  name: 'node',
  target: 'node20',
  entry: { cli: './src/cli/main.ts', index: { import: './src/index.ts', library: { type: 'module' } } },
  output: {
    path: path('dist'),
    module: true,
    filename: '[name].js',
    chunkFilename: 'chunks/[id].js',
    clean: { keep: /^(addin|stepsheet\.html)/ },
  },
  experiments: { outputModule: true },
  externals: ({ request }, done) =>
    done(null, Object.keys(dependencies).some((name) => `${request}/`.startsWith(`${name}/`)) ? request : undefined),
  externalsType: 'module-import',
  optimization: { minimize: false, chunkIds: 'named' },
  plugins: [
    new webpack.BannerPlugin({ banner: '#!/usr/bin/env node', raw: true, include: 'cli.js' }),
    (compiler) => compiler.hooks.afterEmit.tap('executable', () => chmodSync(path('dist/cli.js'), 0o755)),
  ],
};

export default [node];
