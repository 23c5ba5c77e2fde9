// On a Mac the pane runs in WebKit. WebKitGTK stands in for it, driven over WebDriver.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { installStandIn } from './stand-in';

const isInstalled = ['WebKitWebDriver', 'xvfb-run'].every(
  (name) => spawnSync('sh', ['-c', `command -v ${name}`]).status === 0,
);

/** Serves the built pane, with the stand-in before its first script. */
async function servePane() {
  const server = createServer(({ url }, response) => {
    const path = new URL(url, 'http://localhost').pathname;
    try {
      const file = readFileSync(`dist/addin${path}`, 'utf8');
      response.setHeader('Content-Type', `text/${path.endsWith('.js') ? 'javascript' : 'html'}; charset=utf-8`);
      response.end(
        path === '/index.html'
          ? file.replace('<script', (tag) => `<script>(${installStandIn})({})</script>${tag}`)
          : file,
      );
    } catch {
      response.writeHead(404).end();
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function startWebKit() {
  const port = await freePort();
  const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${port}`], { detached: true, stdio: 'ignore' });
  onTestFinished(() => void process.kill(-driver.pid));
  const post = async (path, body) => {
    const { value } = await (
      await globalThis.fetch(`http://127.0.0.1:${port}${path}`, { method: 'POST', body: JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await expect.poll(() => globalThis.fetch(`http://127.0.0.1:${port}/status`), { timeout: 30_000 }).toBeDefined();
  const { sessionId } = await post('/session', { capabilities: { alwaysMatch: { timeouts: { implicit: 30_000 } } } });
  return (path, body = {}) => post(`/session/${sessionId}${path}`, body);
}

test.skipIf(!isInstalled && !process.env.CI)(
  'in WebKit: from an empty workbook, through a fix, to a STEP file by the clipboard',
  async () => {
    const [port, send] = await Promise.all([servePane(), startWebKit()]);
    const find = async (value) => Object.values(await send('/element', { using: 'xpath', value }))[0];
    const press = async (text) =>
      send(`/element/${await find(`//button[contains(., '${text}') and not(@aria-disabled='true')]`)}/click`);
    const run = (script) => send('/execute/sync', { script, args: [] });

    await send('/url', { url: `http://127.0.0.1:${port}/index.html?_host_Info=Excel$Win32$16.01$ru-RU$$$$0` });
    // The test has no place to save a download.
    await run('HTMLAnchorElement.prototype.click = () => {}');
    await press('Создать листы');
    await find("//*[contains(text(), 'Начните с листа')]");
    await run("excel.type('Изделия', 'A2', 'Shaft-001', 'Вал')");
    await press('Исправить всё');
    await find("//*[contains(text(), 'Книгу можно выгружать')]");
    await press('Передача');
    await press('Выгрузить STEP');
    await press('Файл не сохранился?');
    await press('Скопировать');
    await find("//button[contains(., 'Скопировано')]");
    expect(await run("return document.querySelector('textarea').value")).toContain("PRODUCT('Shaft-001'");
  },
);
