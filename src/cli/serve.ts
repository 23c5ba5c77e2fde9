import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createServer } from 'node:https';
import { isIPv6, type AddressInfo } from 'node:net';
import { dirname, extname, join } from 'node:path';
import { Refusal } from '../problems/refusal';
import { certificateFor, type Credentials } from './certificate';
import { UsageError } from './problems';
import { readBytes } from './read';
import { print } from './reporter';
import type { Flags } from './task';

/** As manifest.xml has it. */
const DEFAULT_ORIGIN = 'https://localhost:3000';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.xml': 'application/xml; charset=utf-8',
  '.png': 'image/png',
};

/** The server knows these files and no path of the disk, so no request can reach another. */
function ownFiles(): Map<string, Buffer> {
  const dist = dirname(realpathSync(process.argv[1]!));
  const files = new Map<string, Buffer>(
    ['stepsheet.html', 'stepsheet-kernel.js'].map((name) => [`/${name}`, readFileSync(join(dist, name))]),
  );
  const add = (folder: string) => {
    for (const entry of readdirSync(join(dist, 'addin', folder), { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) add(path);
      else files.set(path, readFileSync(join(dist, 'addin', path)));
    }
  };
  add('');
  return files;
}

async function credentials({ cert, key, lang }: Flags, host: string): Promise<Credentials> {
  if (cert === undefined && key === undefined) return certificateFor(host);
  if (cert === undefined || key === undefined)
    throw new UsageError({ ru: '--cert и --key указываются вместе', en: '--cert and --key go together' });
  try {
    return { cert: Buffer.from(readBytes(cert)), key: Buffer.from(readBytes(key)) };
  } catch (error) {
    throw error instanceof Refusal ? new Error(error.finding.say(lang).replace(/\.$/, '')) : error;
  }
}

/** Hosts the built pane, the page and a manifest that points at them. It does no work on anyone's data. */
export async function serve(flags: Flags): Promise<number> {
  const { host = 'localhost', port = 3000, lang } = flags;
  const files = ownFiles();
  const { untrustedPath, ...keys } = await credentials(flags, host);
  const server = await new Promise<ReturnType<typeof createServer>>((resolve, reject) => {
    const made = createServer(keys, ({ method, url = '' }, response) => {
      const path = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
      const body = files.get(path);
      if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
      if (!body) return void response.writeHead(404).end();
      response.writeHead(200, {
        'Content-Type': TYPES[extname(path)] ?? 'text/plain; charset=utf-8',
        'Content-Length': body.length,
        'Content-Security-Policy': "connect-src 'self'",
        'X-Content-Type-Options': 'nosniff',
        // Office drops ribbon icons that it may not cache.
        'Cache-Control': path.endsWith('.png') ? 'max-age=86400' : 'no-cache',
      });
      response.end(body);
    });
    made.once('error', reject).listen(port, host, () => resolve(made));
  }).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError({
      ru: `Не удаётся запустить сервер на ${host}:${port} (${error.code}). Проверьте, что порт свободен, имя принадлежит этому компьютеру, а сертификат и ключ — в формате PEM`,
      en: `Cannot serve on ${host}:${port} (${error.code}). Check that the port is free, that the name is this machine's, and that the certificate and key are PEM`,
    });
  });
  const origin = `https://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  files.set('/manifest.xml', Buffer.from(String(files.get('/manifest.xml')).replaceAll(DEFAULT_ORIGIN, origin)));
  const lines = {
    ru: [
      `Манифест: ${origin}/manifest.xml`,
      `Страница: ${origin}/stepsheet.html`,
      untrustedPath && `Сертификат самоподписанный. Добавьте его в доверенные на каждом компьютере: ${untrustedPath}`,
      'Остановить: Ctrl+C',
    ],
    en: [
      `Manifest: ${origin}/manifest.xml`,
      `Page: ${origin}/stepsheet.html`,
      untrustedPath && `The certificate is self-signed. Have each computer trust it: ${untrustedPath}`,
      'Stop with Ctrl+C',
    ],
  };
  print(lines[lang].filter((line) => line !== undefined));
  return 0;
}
