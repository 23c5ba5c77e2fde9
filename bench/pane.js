import { rmSync } from 'node:fs';
import { launchBrowser } from '../test/browser/find-browser.js';
import { openPane, startServer } from '../test/browser/harness.js';

/** Milliseconds from each of several edits to its problem showing, or going. The stand-in's own time is left in. */
export async function recheckTimes(sheets) {
  const [browser, server] = await Promise.all([launchBrowser(), startServer()]);
  const page = await openPane(browser, server.origin, { sheets });
  await page.getByText('Замечаний нет').waitFor();
  const times = await page.evaluate(async () => {
    const results = [];
    for (const quantity of ['0', '1', '0', '1', '0', '1', '0']) {
      const start = performance.now();
      window.excel.type('Состав', 'D5', quantity);
      while (document.body.textContent.includes('больше нуля') !== (quantity === '0'))
        await new Promise((resolve) => setTimeout(resolve));
      results.push(performance.now() - start);
    }
    return results;
  });
  await browser.close();
  server.stop();
  rmSync(server.home, { recursive: true });
  return times;
}
