// Makes a fresh clone ready: installs the dependencies and builds, each only if it is missing or out of date.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
}

/** `result` is the last file that the command writes. */
function refresh(result, sources, command) {
  if (changedAt(result) < Math.max(...sources.map(changedAt))) execSync(command, { stdio: 'inherit' });
}

refresh('node_modules/.package-lock.json', ['package-lock.json'], 'npm ci --include=dev --ignore-scripts');
if (!process.argv.includes('--no-build')) {
  const sources = ['src', 'addin', 'templates', 'scripts', 'manifest.xml', 'package.json', 'webpack.config.js'];
  refresh('dist/index.d.ts', sources, 'npm run build');
}
