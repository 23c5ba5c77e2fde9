import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { X509Certificate } from 'node:crypto';
import { exists } from './inputs';

export interface Credentials {
  cert: Buffer;
  key: Buffer;
  /** Set for a certificate of our own making, which nothing trusts yet. */
  untrustedPath?: string;
}

const YEAR_MS = 365 * 86_400_000;

function validPair(base: string): Credentials | undefined {
  if (!exists(`${base}.crt`) || !exists(`${base}.key`)) return undefined;
  const cert = readFileSync(`${base}.crt`);
  return new Date(new X509Certificate(cert).validTo) > new Date()
    ? { cert, key: readFileSync(`${base}.key`) }
    : undefined;
}

/** The certificate that `npm start` installed, if it fits; else a self-signed one, kept so that it is trusted only once. */
export async function certificateFor(host: string): Promise<Credentials> {
  const installed =
    host === 'localhost' ? validPair(join(homedir(), '.office-addin-dev-certs', 'localhost')) : undefined;
  if (installed) return installed;
  const folder = join(homedir(), '.stepsheet');
  const base = join(folder, host.replaceAll(':', '_'));
  if (!validPair(base)) {
    const { generate } = await import('selfsigned');
    const { cert, private: key } = await generate([{ name: 'commonName', value: host }], {
      algorithm: 'sha256',
      notAfterDate: new Date(Date.now() + 2 * YEAR_MS),
      extensions: [
        { name: 'basicConstraints', cA: false },
        { name: 'extKeyUsage', serverAuth: true },
        { name: 'subjectAltName', altNames: [isIP(host) ? { type: 7, ip: host } : { type: 2, value: host }] },
      ],
    });
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${base}.key`, key, { mode: 0o600 });
    writeFileSync(`${base}.crt`, cert);
  }
  return { ...validPair(base)!, untrustedPath: `${base}.crt` };
}
