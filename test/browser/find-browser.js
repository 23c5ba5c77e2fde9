import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge'];
const CACHE = resolve('node_modules/.cache/browser');

/** Playwright's download needs more than the npm registry, so on Linux a build that comes as a package is tried first. */
function fromRegistry() {
  const executablePath = join(CACHE, 'chromium');
  if (!existsSync(executablePath)) {
    mkdirSync(CACHE, { recursive: true });
    execSync('npm install --prefix . --no-save --ignore-scripts @sparticuz/chromium@158', {
      cwd: CACHE,
      stdio: 'inherit',
    });
    const unpacked = (name) =>
      brotliDecompressSync(readFileSync(join(CACHE, 'node_modules/@sparticuz/chromium/bin', `${name}.br`)));
    for (const archive of ['al2023.tar', 'swiftshader.tar', 'fonts.tar'])
      execSync('tar -x', { cwd: CACHE, input: unpacked(archive) });
    writeFileSync(
      join(CACHE, 'fonts.conf'),
      `<fontconfig><dir>${CACHE}/fonts</dir><cachedir>${CACHE}</cachedir></fontconfig>`,
    );
    writeFileSync(executablePath, unpacked('chromium'), { mode: 0o755 });
  }
  return { executablePath, env: { ...process.env, LD_LIBRARY_PATH: join(CACHE, 'lib'), FONTCONFIG_PATH: CACHE } };
}

function* candidates() {
  if (process.env.CHROME_PATH) yield { executablePath: process.env.CHROME_PATH };
  for (const folder of (process.env.PATH ?? '').split(delimiter)) {
    for (const name of NAMES) if (existsSync(join(folder, name))) yield { executablePath: join(folder, name) };
  }
  yield* [{ channel: 'chrome' }, { channel: 'msedge' }, {}];
  if (process.platform === 'linux' && process.arch === 'x64') yield fromRegistry();
  execSync('npx playwright-core install chromium', { stdio: 'inherit' });
  yield {};
}

/** An installed Chrome, Edge or Chromium, or else one that is fetched. */
export async function launchBrowser() {
  let failure;
  for (const options of candidates()) {
    const browser = await chromium.launch(options).catch((error) => void (failure = error));
    if (browser) return browser;
  }
  throw new Error('No browser would start. Set CHROME_PATH to one.', { cause: failure });
}
