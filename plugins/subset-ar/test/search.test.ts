import { subsetSearch } from '@lagkit/subset-ar';
import { A, expectClose, faultOf } from '../../../test/support/index.js';
import { fit, kit, lynx, sales } from './support.js';

const search = (data, options) => fit(data, 'search', options);
const lagsOf = ({ candidates }) => candidates.map(({ lags }) => lags);

test('a fit with no estimator searches, and replays in full from its pipeline', async () => {
  const result = await kit.fit(lynx);
  expect(result.details.lags).toEqual([1, 2, 3, 4, 10, 11]);
  expect(result.details.candidates).toHaveLength(5);
  expect(await kit.fit(lynx, result.pipeline)).toEqual(result);
});

test('an estimator with no lags chooses them, and records them', async () => {
  const { pipeline } = await kit.fit(lynx, { estimator: 'subset-yule-walker' });
  expect(pipeline.estimator.options.lags).toEqual([1, 2, 4, 10, 11]);
});

test.each([
  ['burg', { recursion: 'folded' }, lynx],
  ['least-squares', {}, lynx],
  ['burg', {}, sales],
])('the ranking by %s %j is that of fitting each subset alone', async (method, options, data) => {
  const alone = [];
  for (let mask = 0; mask < 32; mask++) {
    const lags = [1, 2, 3, 4, 5].filter((lag) => (mask >> (lag - 1)) & 1);
    const { aicc, causal } = await fit(data, method, { ...options, lags });
    if (causal) alone.push({ lags, aicc });
  }
  const found = await search(data, { maxLag: 5, keep: 7, estimator: { id: `subset-${method}`, options } });
  expectClose(found.candidates, alone.sort((a, b) => a.aicc - b.aicc).slice(0, 7), { rel: 1e-10 });
  expect(found.search.nonCausal).toBe(32 - alone.length);
});

test('maxSize and forced lags narrow the candidates', async () => {
  const small = await search(lynx, { maxLag: 30, maxSize: 2 });
  expect(small).toMatchObject({ lags: [1, 2], search: { tried: 1 + 30 + 435, cells: 465 } });
  const within = await search(lynx, { maxLag: 6, forced: [6] });
  const beyond = await search(lynx, { maxLag: 5, forced: [6] });
  expect(within.search.tried).toBe(32);
  expect(lagsOf(within).every((lags) => lags.includes(6))).toBe(true);
  expectClose(beyond.candidates, within.candidates, { abs: 1e-9 });
});

test('a stepwise search says that it is one, and here finds the best subset', async () => {
  const found = await search(lynx, { maxLag: 12, strategy: 'stepwise' });
  expect(found).toMatchObject({ lags: [1, 2, 3, 4, 10, 11], search: { exhaustive: false } });
  expect(found.search.tried).toBeLessThan(200);
  expect(found.notes[0]).toContain('not exhaustive');
});

test('refitting ranks by the greatest likelihood, and BIC keeps fewer lags', async () => {
  const refitted = await search(lynx, { refit: 3 });
  expectClose(refitted.candidates[0].aicc, -32.2196484298, { rel: 1e-7 });
  expectClose(refitted.aicc, -32.2196484298, { rel: 1e-7 });
  const { lags, candidates, m2LogLikML } = await search(lynx, { criterion: 'bic' });
  expect(lags.length).toBeLessThan(6);
  expect(candidates[0].bic).toBeCloseTo(m2LogLikML + (lags.length + 1) * Math.log(114), 9);
});

test('the default highest lag suits short and monthly series', async () => {
  expect((await search(A, {})).search.maxLag).toBe(3);
  expect((await search([1, 3, 2], {})).lags).toEqual([]);
  const time = lynx.map((_, t) => new Date(Date.UTC(2000, t, 1)));
  expect((await search({ columns: { lynx }, time }, {})).search.maxLag).toBe(13);
});

test.each([
  ['SEARCH_TOO_LARGE', { maxLag: 21 }],
  ['SEARCH_TOO_LARGE', { maxLag: 20, estimator: 'subset-mle' }],
  ['TOO_SHORT', { maxLag: 200 }],
  ['CONFLICTING_OPTIONS', { forced: [1, 2], maxSize: 1 }],
  ['BAD_OPTION', { estimator: 'one-lag' }],
  ['BAD_OPTION', { estimator: 'subset-burg(order=2)' }],
  ['NO_USABLE_MODEL', { forced: [2, 3], maxSize: 2 }],
])('%s: %j', async (code, options) => {
  expect((await faultOf(kit.fit(lynx, { estimator: subsetSearch(options) }))).code).toBe(code);
});
