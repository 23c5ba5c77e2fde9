// The `serve` command hosts the built pane, the page and a manifest that points at them. It handles no user's data.
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer } from 'node:https';
import { isIPv6, type AddressInfo } from 'node:net';
import { dirname, extname, join } from 'node:path';
import type { Lang } from '../index';
import { Refusal } from '../problems/refusal';
import { certificateFor, type Credentials } from './certificate';
import type { Flags } from './flags';
import { UsageError } from './problems';
import { readBytes } from './read';
import { print } from './terminal';

/** The content of each file, by the path of its URL. */
type SiteFiles = Map<string, Buffer>;

/** The origin that manifest.xml is written with. */
const MANIFEST_ORIGIN = 'https://localhost:3000';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.xml': 'application/xml; charset=utf-8',
  '.png': 'image/png',
};

/** Every file is read beforehand and no URL becomes a path on the disk, so a request can reach no other file. */
function readSiteFiles(): SiteFiles {
  const dist = dirname(realpathSync(process.argv[1]!));
  const files: SiteFiles = new Map();
  for (const name of ['stepsheet.html', 'stepsheet-kernel.js']) files.set(`/${name}`, readFileSync(join(dist, name)));
  const addFolder = (folder: string) => {
    for (const entry of readdirSync(join(dist, 'addin', folder), { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) addFolder(path);
      else files.set(path, readFileSync(join(dist, 'addin', path)));
    }
  };
  addFolder('');
  return files;
}

async function loadCredentials({ cert, key, lang }: Flags, host: string): Promise<Credentials> {
  if (cert === undefined && key === undefined) return certificateFor(host);
  if (cert === undefined || key === undefined) {
    throw new UsageError({ ru: '--cert и --key указываются вместе', en: '--cert and --key go together' });
  }
  try {
    return { cert: Buffer.from(readBytes(cert)), key: Buffer.from(readBytes(key)) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // `runProgram` adds a full stop of its own.
    throw new Error(error.finding.say(lang).replace(/\.$/, ''), { cause: error });
  }
}

function respond(files: SiteFiles, { method, url = '' }: IncomingMessage, response: ServerResponse): void {
  if (method !== 'GET' && method !== 'HEAD') {
    response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    return;
  }
  const withoutQuery = url.replace(/\?.*/, '');
  const path = withoutQuery === '/' ? '/index.html' : withoutQuery;
  const body = files.get(path);
  if (!body) {
    response.writeHead(404).end();
    return;
  }
  response.writeHead(200, {
    'Content-Type': CONTENT_TYPES[extname(path)] ?? 'text/plain; charset=utf-8',
    'Content-Length': body.length,
    'Content-Security-Policy': "connect-src 'self'",
    'X-Content-Type-Options': 'nosniff',
    // Office drops ribbon icons that it may not cache.
    'Cache-Control': path.endsWith('.png') ? 'max-age=86400' : 'no-cache',
  });
  response.end(body);
}

/** Returns the server's origin. If `port` is 0, the system chooses a free port. */
async function startServer(files: SiteFiles, { cert, key }: Credentials, host: string, port: number): Promise<string> {
  try {
    const server = createServer({ cert, key }, (request, response) => respond(files, request, response));
    await new Promise<void>((resolve, reject) => {
      server.once('error', reject);
      server.listen(port, host, resolve);
    });
    const address = server.address() as AddressInfo;
    const hostInUrl = isIPv6(host) ? `[${host}]` : host;
    return `https://${hostInUrl}:${address.port}`;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UsageError({
      ru: `Не удаётся запустить сервер на ${host}:${port} (${code}). Проверьте, что порт свободен, имя принадлежит этому компьютеру, а сертификат и ключ — в формате PEM`,
      en: `Cannot serve on ${host}:${port} (${code}). Check that the port is free, that the name is this machine's, and that the certificate and key are PEM`,
    });
  }
}

function printInstructions(origin: string, untrustedPath: string | undefined, lang: Lang): void {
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
}

/** Returns the exit code as soon as the server listens. The server then keeps the process alive. */
export async function serve(flags: Flags): Promise<number> {
  const { host = 'localhost', port = 3000, lang } = flags;
  const files = readSiteFiles();
  const credentials = await loadCredentials(flags, host);
  const origin = await startServer(files, credentials, host, port);
  const manifest = String(files.get('/manifest.xml')).replaceAll(MANIFEST_ORIGIN, origin);
  files.set('/manifest.xml', Buffer.from(manifest));
  printInstructions(origin, credentials.untrustedPath, lang);
  return 0;
}
