import { beforeAll, expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { A, examplePath, expectClose, lagkitJson, scratchFile } from '../support/index.js';
import { useBrowser } from './browser.js';
import { root, run } from './project.js';

const open = useBrowser();
const index = scratchFile('index.html');
const url = pathToFileURL(index).href;
beforeAll(() => void run(root, process.execPath, 'examples/browser/build.mjs', dirname(index)));

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

/** Waits for the run to end, and gives the JSON that the page offers to save. */
async function saved(page) {
  await page.waitForSelector('[data-state=done], [data-state=fault]');
  expect(await page.textContent('#status')).toBe('');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save-json')]);
  return JSON.parse(readFileSync(await download.path(), 'utf8'));
}

function expectAsCommand({ estimates, pipeline }, args) {
  const expected = lagkitJson([...args, '--seed', '1']);
  expectClose(
    { estimates, pipeline },
    { estimates: expected.estimates, pipeline: expected.pipeline },
    { rel: 1e-7 },
  );
}

test('a dropped file is drawn by a worker, with the numbers of the command and no request', async () => {
  const { page, requests, errors } = await open(url);
  await drop(page, 'ozone.csv', readFileSync(examplePath('ozone'), 'utf8'));
  expectAsCommand(await saved(page), ['trend', examplePath('ozone')]);
  const report = page.frameLocator('#report');
  expect(await report.locator('h1').textContent()).toBe('The trend of ozone');
  expect(await report.locator('[aria-label=area] path').first().isVisible()).toBe(true);
  expect(page.workers()).toHaveLength(1);
  expect([requests, errors]).toEqual([[url, new URL('page.js', url).href], []]);
});

test('the form offers every method, and runs the pipeline chosen', async () => {
  const { page } = await open(url);
  const file = examplePath('lynx');
  await page.selectOption('[name=question]', 'interval');
  await page.fill('[name=resampler]', 'sieve(order=2)');
  await page.fill('[name=level]', '0.9');
  await page.selectOption('[name=transform]', 'log');
  await page.setInputFiles('#file', file);
  expectAsCommand(await saved(page), [
    'ci',
    file,
    '--resampler',
    'sieve(order=2)',
    '--level',
    '0.9',
    '--transform',
    'log',
  ]);
  await page.selectOption('[name=question]', 'forecast');
  expectAsCommand(await saved(page), ['forecast', file, '--horizon', '12', '--transform', 'log']);
  await page.selectOption('[name=question]', 'model');
  expectAsCommand(await saved(page), ['fit', file, '--transform', 'log']);

  const offered = await page
    .locator('datalist option')
    .evaluateAll((options) => options.map(({ value }) => value));
  const methods = lagkitJson(['list']).filter(({ role }) =>
    ['estimator', 'resampler', 'interval', 'test'].includes(role),
  );
  expect(offered.sort()).toEqual(methods.map(({ id }) => id).sort());
});

test("a publisher's file is read with the flags that the command takes", async () => {
  const { page } = await open(url);
  const rows = A.map(
    (value, i) => `01/${String(i + 1).padStart(2, '0')}/2020;${i === 3 ? '-7' : `${value},5`}`,
  );
  const file = scratchFile('export.csv', Buffer.from(['\ufeffDatum;Höhe', ...rows].join('\r\n'), 'utf16le'));
  await page.selectOption('[name=question]', 'interval');
  await page.setInputFiles('#file', file);
  await page.waitForSelector('[data-state=fault]');
  expect(await page.textContent('#status')).toContain('--date-order');
  await page.fill('[name=flags]', '--date-order dmy --missing -7');
  await page.click('#run');
  const result = await saved(page);
  expect(result.data).toMatchObject({ columns: ['Höhe'], missing: 1, frequency: 'monthly' });
  expectAsCommand(result, ['ci', file, '--date-order', 'dmy', '--missing', '-7']);
});

test('a refusal is explained, a long run can be stopped, and the page then goes on', async () => {
  const { page, errors } = await open(url);
  await page.selectOption('[name=question]', 'interval');
  await page.fill('[name=level]', '95');
  await page.click('#sample');
  await page.waitForSelector('[data-state=fault]');
  expect(await page.textContent('#status')).toContain('For 95%, write 0.95.');

  await page.fill('[name=level]', '');
  await page.fill('[name=replicates]', '9999999');
  await page.click('#run');
  await page.waitForSelector('#progress[value]');
  await page.click('#stop');
  expect(await page.textContent('#status')).toBe('Stopped.');

  await page.fill('[name=replicates]', '99');
  await page.click('#run');
  expect((await saved(page)).pipeline.replicates).toBe(99);
  expect(errors).toEqual([]);
});
