import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { buildPlayground } from '../../playground/build.js';
import { assertFigures, launch, serveFor, visit } from './support/browser.js';
import { assertCorrect, problems } from './support/problems.js';
import { newFolder } from './support/run.js';

const FLUX_FIGURES = ['Heat flux', 'Data and fit', 'Residuals', 'Surface temperature'];
const FLASH_EXAMPLE = 'Hot steel disc';

const settled = (page) => page.locator('#report[aria-busy="false"]').waitFor({ state: 'attached' });
const field = (page, name) => page.locator(`[name="${name}"]`);

async function fact(page, name) {
  await settled(page);
  return page.locator(`.facts dt:text-is("${name}") + dd`).textContent();
}

const residual = async (page) => parseFloat(await fact(page, 'Residual, rms'));

async function fill(page, entries) {
  for (const [name, text] of Object.entries(entries)) await field(page, name).fill(text);
}

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await settled(page);
}

/** Clicks a download button, and returns the path of the saved file. */
async function download(page, name) {
  await settled(page);
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name, exact: true }).click(),
  ]);
  const path = join(newFolder('download'), saved.suggestedFilename());
  await saved.saveAs(path);
  return path;
}

async function downloadColumn(page, name) {
  const lines = readFileSync(await download(page, 'CSV'), 'utf8')
    .trim()
    .split('\n');
  const [header, ...rows] = lines.map((line) => line.split(','));
  return rows.map((row) => parseFloat(row[header.indexOf(name)]));
}

describe('the playground', () => {
  let browser, folder;
  before(async () => {
    folder = await buildPlayground();
    browser = await launch();
  });
  after(() => browser?.close());

  /** A test on a fresh page, which must log no error and fetch nothing but its own scripts. */
  function onPage(name, steps, options) {
    it(name, async (test) => {
      const url = await serveFor(test, folder);
      const { page, errors, requests } = await visit(test, browser, url, options);
      await settled(page);
      await steps(page, test);
      assert.deepEqual(errors, []);
      const isOwnFile = (request) =>
        /^([\w-]+\.(js|css))?$/.test(request.replace(`GET ${url}`, ''));
      assert.deepEqual(
        requests.filter((request) => !isOwnFile(request)),
        [],
      );
    });
  }

  onPage('solves each example in a worker, at any smoothing', async (page) => {
    assert.equal(page.workers().length, 1);
    await assertFigures(page, FLUX_FIGURES);
    const labels = await page.locator('#example option:enabled').allTextContents();
    for (const label of labels.filter((title) => title !== FLASH_EXAMPLE)) {
      await page.selectOption('#example', { label });
      const automatic = await residual(page);
      await page.getByLabel('Smoothing', { exact: true }).press('End');
      assert.ok((await residual(page)) > automatic, label);
      await page.keyboard.press('Home');
      assert.ok((await residual(page)) < automatic, label);
      await page.keyboard.press('Tab');
      await page.keyboard.press('Enter');
      assert.equal(await residual(page), automatic);
    }
  });

  onPage('fits a laser flash, which has nothing to smooth', async (page) => {
    await page.selectOption('#example', { label: FLASH_EXAMPLE });
    // The example is simulated with 5 mm²/s.
    assert.ok(Math.abs(parseFloat(await fact(page, 'Diffusivity')) / 5 - 1) < 0.01);
    await assertFigures(page, ['Data and fit', 'Residuals']);
    assert.ok(await page.getByLabel('Smoothing', { exact: true }).isDisabled());
  });

  onPage("finds the analytic answers from a user's files", async (page) => {
    const { time, sensors } = problems.surfaceHeatFlux;
    const fahrenheit = sensors[0].temperature.map((celsius) => 32 + 1.8 * celsius);
    const rows = time.map((t, i) => `${Math.round(1000 * t)};${fahrenheit[i]}`.replace('.', ','));
    await drop(page, 'log.csv', ['Time (ms);Probe (°F)', ...rows].join('\r\n'));
    assert.equal(await page.textContent('#error'), 'Depth 1: Enter a value.');
    await fill(page, {
      depth1: '0',
      thickness1: '10 cm',
      conductivity1: '16',
      specificHeat1: '500',
    });
    assert.equal(await field(page, 'material1').inputValue(), 'Other');
    const flux = await downloadColumn(page, 'flux');

    const { x, y } = problems.differentiate;
    const path = join(newFolder('upload'), 'wave.txt');
    writeFileSync(path, x.map((value, i) => `${value}\t${y[i]}`).join('\n'));
    await page.selectOption('#job', 'Derivative');
    await page.setInputFiles('#file', path);
    await page.locator('.report header', { hasText: 'wave.txt' }).waitFor();
    assertCorrect({ flux, derivative: await downloadColumn(page, 'derivative') });
  });

  onPage('takes other shapes, materials, layers and back faces', async (page) => {
    const peaks = new Set();
    const notePeak = async () =>
      peaks.add(Math.max(...(await downloadColumn(page, 'flux')).filter(isFinite)));
    await notePeak();
    const changes = [
      ['shape', 'cylinder'],
      ['shape', 'sphere'],
      ['material1', 'Copper'],
      ['layers', '2', { thickness2: '5', radius: '50' }],
      ['back', 'convection', { backTemperature: '20', backCoefficient: '5000' }],
    ];
    for (const [name, choice, entries = {}] of changes) {
      await field(page, name).selectOption(choice);
      await fill(page, entries);
      await notePeak();
    }
    assert.equal(peaks.size, changes.length + 1);
  });

  onPage('finds the coefficient of a quench, with property tables', async (page) => {
    await page.selectOption('#example', { label: 'Quenched bar' });
    const peak = async () => {
      const coefficient = await downloadColumn(page, 'heatTransferCoefficient');
      return Math.max(...coefficient.slice(50, 200));
    };
    // The example is simulated with a peak of 3300 W/m²/K.
    assert.ok(Math.abs((await peak()) / 3300 - 1) < 0.03);
    await page.getByRole('heading', { name: 'Coefficient against surface temperature' }).waitFor();
    await fill(page, { conductivity1: '14.9', specificHeat1: '444' });
    assert.ok(Math.abs((await peak()) / 3300 - 1) > 0.1);
  });

  onPage('names a bad entry or file, and recovers', async (page) => {
    await fill(page, { thickness1: 'thick' });
    await settled(page);
    assert.match(await page.textContent('#error'), /^Thickness: "thick" is not a length/);
    assert.equal(await field(page, 'thickness1').getAttribute('aria-invalid'), 'true');
    assert.equal(await page.locator('figure').count(), 0);
    await drop(page, 'empty.csv', '');
    assert.notEqual(await page.textContent('#error'), '');
    await page.selectOption('#example', '0');
    await settled(page);
    await assertFigures(page, FLUX_FIGURES);
  });

  onPage('keeps names as text, here and in its report', async (page, test) => {
    const name = '<img src=x>';
    const { x, y } = problems.differentiate;
    await page.selectOption('#job', 'Derivative');
    await drop(page, `${name}.csv`, [`t,${name}`, ...x.map((t, i) => `${t},${y[i]}`)].join('\n'));
    const report = await visit(test, browser, pathToFileURL(await download(page, 'Report')).href);
    for (const shown of [page, report.page]) {
      await assertFigures(shown, ['First derivative', 'Data and fit', 'Residuals']);
      assert.equal(await shown.textContent('h1'), `First derivative of ${name}`);
      assert.equal(await shown.locator('img').count(), 0);
    }
    assert.deepEqual(report.errors, []);
  });

  onPage(
    'fits a narrow screen',
    async (page) => {
      await assertFigures(page, FLUX_FIGURES);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    },
    { viewport: { width: 320, height: 640 } },
  );
});
