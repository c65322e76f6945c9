import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { serve } from '../../../playground/serve.js';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
  '--no-first-run',
];

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(found, 'Install chromium, or set CHROMIUM to the path of a Chrome or Chromium.');
  return found;
}

export const launch = () => chromium.launch({ executablePath: findChromium(), args: QUIET });

/** Serves a folder until the test ends, and returns its address. */
export async function serveFor(test, folder) {
  const { server, url } = await serve(folder, 0);
  test.after(() => server.close().closeAllConnections());
  return url;
}

/** A page that is closed when the test ends, with a record of its errors and its requests. */
export async function visit(test, browser, url, options = {}) {
  const context = await browser.newContext(options);
  test.after(() => context.close());
  const [errors, requests] = [[], []];
  context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  context.on('weberror', (event) => errors.push(event.error().message));
  context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  const page = await context.newPage();
  await page.goto(url);
  return { page, errors, requests };
}

/** Requires the figures by title, each with a coloured curve on it. */
export async function assertFigures(page, titles) {
  const shown = await page.locator('figure h2').allTextContents();
  assert.deepEqual(
    shown.map((title) => title.replace(' with 95% band', '')),
    titles,
  );
  await page.waitForFunction((count) => {
    const hasCurve = (canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const isColoured = (i) => data[i + 3] > 90 && Math.abs(data[i] - data[i + 2]) > 100;
      return data.filter((_, i) => i % 4 === 0 && isColoured(i)).length > 100;
    };
    return [...document.querySelectorAll('figure canvas')].filter(hasCurve).length === count;
  }, titles.length);
}
