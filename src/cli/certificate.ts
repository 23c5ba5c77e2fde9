// The TLS certificate of `serve`, when the user gives none.
import { X509Certificate } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { exists } from './inputs';

export interface Credentials {
  cert: Buffer;
  key: Buffer;
  /** The file of a self-signed certificate, which each computer has yet to trust. */
  untrustedPath?: string;
}

const YEAR_MS = 365 * 24 * 60 * 60 * 1000;

/** The tags of GeneralName in RFC 5280. */
const ALT_NAME_DNS = 2;
const ALT_NAME_IP = 7;

/** Reads `stem.crt` and `stem.key`, unless one is missing or the certificate has expired. */
function readCredentials(stem: string): Credentials | undefined {
  if (!exists(`${stem}.crt`) || !exists(`${stem}.key`)) return undefined;
  const cert = readFileSync(`${stem}.crt`);
  const expiry = new Date(new X509Certificate(cert).validTo);
  return expiry > new Date() ? { cert, key: readFileSync(`${stem}.key`) } : undefined;
}

async function writeSelfSigned(host: string, stem: string): Promise<void> {
  const { generate } = await import('selfsigned');
  const { cert, private: key } = await generate([{ name: 'commonName', value: host }], {
    algorithm: 'sha256',
    notAfterDate: new Date(Date.now() + 2 * YEAR_MS),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'extKeyUsage', serverAuth: true },
      {
        name: 'subjectAltName',
        altNames: [isIP(host) ? { type: ALT_NAME_IP, ip: host } : { type: ALT_NAME_DNS, value: host }],
      },
    ],
  });
  mkdirSync(dirname(stem), { recursive: true });
  writeFileSync(`${stem}.key`, key, { mode: 0o600 });
  writeFileSync(`${stem}.crt`, cert);
}

/**
 * For localhost, returns the certificate that `npm start` installed, if there is one. Otherwise returns a self-signed
 * certificate, which is kept on disk so that users have to trust it only once.
 */
export async function certificateFor(host: string): Promise<Credentials> {
  if (host === 'localhost') {
    const installed = readCredentials(join(homedir(), '.office-addin-dev-certs', 'localhost'));
    if (installed) return installed;
  }
  // An IPv6 address has colons, which Windows forbids in a file's name.
  const stem = join(homedir(), '.stepsheet', host.replaceAll(':', '_'));
  if (!readCredentials(stem)) await writeSelfSigned(host, stem);
  return { ...readCredentials(stem)!, untrustedPath: `${stem}.crt` };
}
