import js from '@eslint/js';
import hooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** Each folder of src/, and the folders that it may import. */
const BASE = ['collections', 'problems', 'bytes', 'spelling', 'units'];
const LAYERS = {
  collections: [],
  problems: [],
  spelling: [],
  units: ['problems'],
  bytes: ['problems'],
  grid: ['collections', 'problems', 'bytes'],
  part21: ['problems', 'bytes'],
  express: ['problems', 'bytes', 'part21'],
  sheets: [...BASE, 'grid'],
  model: [...BASE, 'sheets'],
  rules: [...BASE, 'sheets', 'model', 'part21'],
  adopt: [...BASE, 'grid', 'sheets', 'model'],
  match: [...BASE, 'sheets', 'model'],
  diff: [...BASE, 'grid', 'sheets', 'model', 'match'],
  merge: [...BASE, 'grid', 'sheets', 'model', 'match', 'diff'],
  bom: [...BASE, 'grid', 'sheets', 'model'],
  geometry: [...BASE, 'grid', 'sheets', 'model', 'part21', 'mapping'],
  mapping: [...BASE, 'sheets', 'model', 'part21'],
  edit: [...BASE, 'sheets', 'model', 'part21', 'mapping', 'diff'],
  jobs: [
    ...BASE,
    'grid',
    'sheets',
    'model',
    'rules',
    'part21',
    'mapping',
    'express',
    'adopt',
    'diff',
    'edit',
    'merge',
    'bom',
    'geometry',
  ],
  live: [
    ...BASE,
    'grid',
    'sheets',
    'model',
    'rules',
    'part21',
    'mapping',
    'adopt',
    'diff',
    'edit',
    'merge',
    'bom',
    'geometry',
    'jobs',
  ],
  cli: [...BASE, 'sheets', 'model', 'diff', 'jobs'],
};

const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const layers = Object.entries(LAYERS).map(([folder, allowed]) => {
  const others = Object.keys(LAYERS).filter((other) => other !== folder && !allowed.includes(other));
  const upward = { regex: `^(\\.\\./)+(${others.join('|')})(/|$)`, message: 'See docs/architecture.md.' };
  const nodeOnly = { regex: '^node:', message: 'All but src/cli and src/geometry/node runs in a browser.' };
  return { ...forbid([`src/${folder}/**`], upward, ...(folder === 'cli' ? [] : [nodeOnly])), ignores: ['**/node/**'] };
});

const GLOBALS = [
  'process',
  'console',
  'URL',
  'Buffer',
  'TextDecoder',
  'TextEncoder',
  'performance',
  'setTimeout',
  'structuredClone',
  'window',
  'document',
];

export default defineConfig(
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: Object.fromEntries(GLOBALS.map((name) => [name, 'readonly'])) },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  ...layers,
  {
    files: ['addin/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': hooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbid(['addin/**'], { regex: '/src/(?!live(/|$))', message: 'The pane knows the core through src/live.' }),
);
