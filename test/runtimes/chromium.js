import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertFigures, launch, serveFor, visit } from './support/browser.js';
import { bundle, project } from './support/install.js';
import { problems } from './support/problems.js';
import { assertSameAsNode } from './support/reference.js';
import { run } from './support/run.js';

describe('the installed package in Chromium', () => {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser?.close());

  /** What a module prints in a page under a Content Security Policy. */
  async function inPage(test, script, scriptSources = "'self' 'wasm-unsafe-eval'") {
    const folder = await project();
    const html = `<!doctype html><link rel="icon" href="data:,">
      <meta http-equiv="Content-Security-Policy" content="script-src ${scriptSources}">
      <script type="module" src="${script}"></script>`;
    writeFileSync(join(folder, 'index.html'), html);
    const { page, errors } = await visit(test, browser, await serveFor(test, folder));
    const messages = await page.consoleMessages();
    return { printed: messages.find((message) => message.type() === 'log')?.text(), errors };
  }

  it('matches as a plain module', async (test) => {
    const { printed, errors } = await inPage(test, 'plain.js');
    assert.deepEqual(errors, []);
    await assertSameAsNode(test, printed);
  });

  it('matches when bundled', async (test) => {
    await bundle({ entryPoints: ['import.js'], outfile: 'bundled.js', minify: true });
    const { printed, errors } = await inPage(test, 'bundled.js');
    assert.deepEqual(errors, []);
    await assertSameAsNode(test, printed);
  });

  it('says so when a Content Security Policy blocks it', async (test) => {
    const { printed } = await inPage(test, 'plain.js', "'self'");
    assert.match(printed, /Content Security Policy.*add 'wasm-unsafe-eval'/);
  });

  it('shows a report from the command, offline, with names as text', async (test) => {
    const folder = await project();
    const { x, y } = problems.differentiate;
    const name = '</script><img src=x>';
    const rows = x.map((value, i) => `${value},${y[i]}`);
    writeFileSync(join(folder, 'wave.csv'), [`t,${name}`, ...rows].join('\n'));
    const command = join(folder, 'node_modules/.bin/wellposed');
    await run(folder, command, 'derivative', 'wave.csv', '--report', 'report.html');

    const url = pathToFileURL(join(folder, 'report.html')).href;
    const { page, errors, requests } = await visit(test, browser, url);
    await assertFigures(page, ['First derivative', 'Data and fit', 'Residuals']);
    assert.equal(await page.textContent('h1'), `First derivative of ${name}`);
    assert.equal(await page.locator('img').count(), 0);
    await page.locator('.frame').first().press('ArrowRight');
    await page.locator('.u-value', { hasText: '±' }).waitFor();
    assert.deepEqual(requests, [`GET ${url}`]);
    assert.deepEqual(errors, []);
  });
});
