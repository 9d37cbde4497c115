import { afterAll, expect, test } from '@jest/globals';
import { build } from 'esbuild';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { examplePath, expectClose, readColumns } from '../support/index.js';
import { useBrowser } from './browser.js';
import { root, run } from './project.js';

const open = useBrowser();
const server = createServer();
afterAll(() => void server.close());

const plugins = readdirSync(join(root, 'plugins'));
const { drivers, kms } = readColumns(examplePath('road-casualties'));
// Methods for independent rows refuse a time series, and some estimators need a design of their own.
const scrambled = (column) =>
  column.slice(0, 61).map((_, t) => column[(t * t * 37 + t * 11) % column.length]);
const tables = [
  { drivers },
  { drivers, kms },
  { drivers: scrambled(drivers) },
  { drivers: scrambled(drivers), kms: scrambled(kms) },
  ...['surrogate', 'cities', 'two-assays', 'rails'].map((name) => readColumns(examplePath(name))),
].map((columns) => ({ columns }));

/** Runs the example of every method, with the first data, verb and estimator that it takes, and keeps each result's rows or its refusal. */
const source = `
  import { createKit, stringifyResult } from '@lagkit/core';
  ${plugins.map((name, i) => `import plugin${i} from '@lagkit/${name}';`).join('\n')}
  const kit = createKit({ plugins: [${plugins.map((_, i) => `plugin${i}`)}] });
  const tables = ${JSON.stringify(tables, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value))};
  const VERBS = { estimator: ['infer', 'fit'], resampler: ['infer'], interval: ['infer', 'forecast'], test: ['test'] };

  const ESTIMATORS = [undefined, 'subset-burg(order=1)', 'gel', 'gel(regressors=[drivers@1], instruments=[drivers@1..2])', 'fourier-ols',
    'ols', 'var', 'impulse-response', 'l1-regression', 'two-phase-ratio', 'deming', 'surrogate-logistic', 'one-way-components'];
  const rowsOf = (result) => JSON.parse(stringifyResult(result)).estimates;

  const few = (verb, table, request) =>
    kit[verb](table, { ...request, replicates: 99 }).catch((error) =>
      /INAPPLICABLE_OPTION|UNKNOWN_OPTION|TOO_FEW/.test(error.code) ? kit[verb](table, request) : Promise.reject(error));

  // A model of the variance is not identified on a series without volatility, and its fit there is arbitrary.
  const returns = ${JSON.stringify([...readColumns(examplePath('dem2gbp')).ret].slice(0, 1000))};

  async function outcomeOf({ role, example, traits }) {
    let refusal;
    for (const estimator of role === 'estimator' ? [undefined] : ESTIMATORS) {
      for (const table of traits.includes('volatility') ? [returns] : tables) {
        for (const verb of VERBS[role]) {
          try {
            return rowsOf(await few(verb, table, { estimator, [role]: example, seed: 1 }));
          } catch (error) {
            if (error.name !== 'InputError') throw error;
            refusal ??= error.code;
          }
        }
      }
    }
    return refusal;
  }

  const arithmetic = { estimator: 'mean', resampler: 'circular-block(blockLength=8)', interval: 'percentile', seed: 1 };
  const outcomes = { arithmetic: rowsOf(await kit.infer(tables[0], arithmetic)).map(({ lower, upper }) => [lower, upper]) };
  for (const method of kit.list()) if (VERBS[method.role]) outcomes[method.role + ' ' + method.id] = await outcomeOf(method);
  console.log(JSON.stringify(outcomes));
`;

/**
 * These do not give the same numbers, as docs/browser.md says. Differences of a likelihood magnify its last digits, and
 * on a flat one they can send a refit to another optimum.
 */
const SENSITIVE = ['arfima-whittle', 'hamilton-ar', 'aparch', 'figarch', 'hygarch'];

function expectWithinError(actual, { value, se, lower, upper }, name) {
  const error = se ?? (upper - lower) / 4;
  expectClose(actual, { value }, { abs: error / 1000 }, name);
  expectClose(actual, { se, lower, upper }, { abs: error / 2 }, name);
}

test('every plugin bundles with no shim, and every method gives the numbers that it gives in Node', async () => {
  const { outputFiles, warnings } = await build({
    stdin: { contents: source, resolveDir: root },
    bundle: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  expect(warnings).toEqual([]);
  const inNode = JSON.parse(run(root, process.execPath, '--input-type=module', '-e', source));

  server.on('request', (request, response) => {
    const isScript = request.url === '/bundle.js';
    response
      .writeHead(200, { 'content-type': isScript ? 'text/javascript' : 'text/html' })
      .end(isScript ? outputFiles[0].text : '');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { page, errors } = await open(`http://127.0.0.1:${server.address().port}/`);
  const [printed] = await Promise.all([
    page.waitForEvent('console', { timeout: 600_000 }),
    page.evaluate('import("/bundle.js").then(() => {})'),
  ]);
  const inBrowser = JSON.parse(printed.text());

  expect(errors).toEqual([]);
  const outcomes = Object.values(inNode);
  expect(outcomes.filter(Array.isArray).length).toBeGreaterThan(0.9 * outcomes.length);

  expect(inBrowser.arithmetic).toEqual(inNode.arithmetic);
  // Engines round Math's functions differently, and a numerical optimum is fixed to only half the digits.
  for (const [name, rows] of Object.entries(inNode)) {
    if (!SENSITIVE.includes(name.split(' ')[1])) expectClose(inBrowser[name], rows, { rel: 1e-7 }, name);
    else rows.forEach((row, j) => expectWithinError(inBrowser[name][j], row, name));
  }
});
