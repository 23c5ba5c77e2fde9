// Packs Open CASCADE (LGPL) for browsers as one replaceable script, since a page opened from disk can load nothing else.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

const read = (name) => readFileSync(new URL(`../node_modules/replicad-opencascadejs/${name}`, import.meta.url));

/**
 * The stock loader builds two kinds of call wrapper with `new Function`, which the page's policy forbids. These closures
 * do the same. The short names are the loader's own, which is why its version is pinned.
 */
const CLOSURES = [
  [
    '(new Function(q,n+"}\\n"))(...d)',
    `((types, hasStack, isMethod, returns, count, [, , invoke, fn, destroy, fromWire, thisToWire, ...toWire]) =>
      function (...args) {
        const stack = hasStack ? [] : null;
        const wired = isMethod ? [thisToWire(stack, this)] : [];
        for (let at = 0; at < count; at++) wired.push(toWire[at](stack, args[at]));
        const result = invoke(fn, ...wired);
        if (hasStack) destroy(stack);
        else wired.forEach((each, at) => (0, types[at + (isMethod ? 1 : 2)].mb)?.(each));
        return returns ? fromWire(result) : undefined;
      })(b, m, k, c, e, d)`,
  ],
  [
    '(new Function(Object.keys(h),k))(...Object.values(h))',
    `((kind, readers, isVoid, toWire) => (handle, name, destructors, address) => {
        const args = readers.map((read, at) => read(address + 8 * at));
        const result = kind === 0 ? Z(handle)(...args) : kind === 1 ? Z(handle)[ed(name)](...args) : kind === 2 ? new (Z(handle))(...args) : args.at(-1);
        return isVoid ? undefined : cd(toWire, destructors, result);
      })(c, f, d.uc, b)`,
  ],
  ['import.meta.url', '"file:///"'],
  ['export default Module;', 'globalThis.startKernel = Module;'],
];

function loader() {
  return CLOSURES.reduce(
    (source, [old, replacement]) => {
      if (!source.includes(old)) throw new Error(`The kernel's loader no longer has ${old}`);
      return source.replaceAll(old, () => replacement);
    },
    String(read('dist/replicad_single.js')),
  );
}

export function kernelFile() {
  const kernel = { loader: loader(), wasm: gzipSync(read('dist/replicad_single.wasm')).toString('base64') };
  return `/* Open CASCADE Technology, as built by replicad-opencascadejs 1.1.0: https://github.com/sgenoud/replicad
Its loader is changed to run without eval; see scripts/kernel-file.js in stepsheet's source.

${String(read('LICENSE'))}*/
globalThis.stepsheetKernel = ${JSON.stringify(kernel)};
`;
}
