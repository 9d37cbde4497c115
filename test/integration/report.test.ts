import { expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { examplePath, lagkit, lagkitJson, readColumns, scratchFile } from '../support/index.js';
import { useBrowser } from './browser.js';

const open = useBrowser();

/** Runs the command with a report, and opens it. */
async function reportOn(args, name = 'report.html') {
  const path = scratchFile(name);
  const result = lagkitJson([...args, '--seed', '1', '--report', path]);
  const url = pathToFileURL(path).href;
  return { result, url, ...(await open(url)) };
}

/** The labels that leave their picture, or that lie over another. */
const misplacedLabels = (page) =>
  page.locator('figure > div > svg, svg:root').evaluateAll((pictures) =>
    pictures.flatMap((picture) => {
      const frame = picture.getBoundingClientRect();
      const labels = [...picture.querySelectorAll('text')].map((text) => [
        text.textContent,
        text.getBoundingClientRect(),
      ]);
      const overlap = (a, b) =>
        a.left + 1 < b.right && b.left + 1 < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
      const outside = (box) =>
        box.left < frame.left - 1 || box.right > frame.right + 1 || box.bottom > frame.bottom + 1;
      return labels
        .filter(([, box], i) => outside(box) || labels.slice(0, i).some(([, other]) => overlap(box, other)))
        .map(([text]) => text);
    }),
  );

const RUNS = [
  ['Trend over time', ['trend', examplePath('co2-weekly')]],
  ['Bootstrap distribution', ['ci', examplePath('lake-huron')]],
  ['Forecast', ['forecast', examplePath('lynx'), '--transform', 'log', '--level', '0.95,0.8']],
  [
    'Confidence region',
    ['ci', examplePath('lh'), '--estimator', 'gel', '--regressors', 'lh@1', '--interval', 'fmb-region'],
  ],
  ['The statistic under the null hypothesis', ['test', examplePath('lh'), '--test', 'bootstrap-p-value']],
  ['Coverage', ['calibrate', examplePath('lh'), '--pipeline', 'iid+percentile', '--runs', '100']],
  ['Residuals of log10(lynx)', ['fit', examplePath('lynx'), '--transform', 'log10']],
];

test.each(RUNS)('the page shows "%s", legibly, and asks for nothing but itself', async (heading, args) => {
  const { page, url, requests, errors } = await reportOn(args);
  expect(await page.locator('h2').allTextContents()).toEqual(
    expect.arrayContaining([heading, 'Sources to cite', 'To reproduce']),
  );
  expect(await misplacedLabels(page)).toEqual([]);
  expect([requests, errors]).toEqual([[url], []]);
});

test.each(RUNS)('the picture for "%s" is sound SVG, and legible', async (_, args) => {
  const { page, url, requests, errors } = await reportOn(args, 'report.svg');
  expect(await page.locator('parsererror').count()).toBe(0);
  expect(await page.locator('svg svg').count()).toBeGreaterThan(0);
  expect(await misplacedLabels(page)).toEqual([]);
  expect([requests, errors]).toEqual([[url], []]);
});

test('the page saves the CSV that the command prints, and fits a phone', async () => {
  const args = ['trend', examplePath('ozone')];
  const { page } = await reportOn(args);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByText('Save all the rows').click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(lagkit([...args, '--seed', '1', '--csv']).stdout);
  await page.setViewportSize({ width: 375, height: 700 });
  expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(375);
});

test.each(['report.html', 'report.svg'])('markup in a name stays text in %s', async (file) => {
  const name = '<script>alert(1)</script><img/src=x>&amp';
  const data = scratchFile('data.csv', [name, ...readColumns(examplePath('lh')).lh].join('\n'));
  const { page, url, requests, errors } = await reportOn(['trend', data], file);
  expect(await page.title()).toBe(`The trend of ${name}`);
  expect(await page.locator('script, img, parsererror').count()).toBe(0);
  expect([requests, errors]).toEqual([[url], []]);
});
