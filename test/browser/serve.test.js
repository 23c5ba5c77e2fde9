import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasShared, sharedPath } from '../support/shared';
import { server } from './fixture';

describe('serve', () => {
  const fetched = (path) =>
    new Promise((resolve, reject) => {
      const ca = readFileSync(join(server.home, '.stepsheet', 'localhost.crt'));
      get(server.origin, { path, ca }, async (response) =>
        resolve([response.statusCode, Buffer.concat(await response.toArray()).toString()]),
      ).on('error', reject);
    });

  test('gives a manifest whose every address it serves, under a certificate that fits', async () => {
    const addresses = [...(await fetched('/manifest.xml'))[1].matchAll(/"(https:[^"]+)"/g)].map(
      ([, address]) => new URL(address),
    );
    expect(new Set(addresses.map(({ origin }) => origin))).toEqual(new Set([server.origin]));
    for (const { pathname } of addresses) expect((await fetched(pathname))[0]).toBe(200);
  });

  test.each(['/cli.js', '/../cli.js', '/../../package.json', '/%2e%2e/index.js', '/icons', '/office-js/../../cli.js'])(
    'serves nothing at %s',
    async (path) => {
      expect(await fetched(path)).toEqual([404, '']);
    },
  );

  const hasXmllint = !spawnSync('xmllint', ['--version']).error;
  test.skipIf(!hasShared || (!hasXmllint && !process.env.CI))("manifest.xml is valid under Microsoft's schemas", () => {
    const { status, stderr } = spawnSync(
      'xmllint',
      ['--nonet', '--noout', '--schema', sharedPath('schemas/office/OfficeAppManifestV1_1.xsd'), 'manifest.xml'],
      { encoding: 'utf8' },
    );
    expect([status, stderr.trim()]).toEqual([0, 'manifest.xml validates']);
  });
});
