import intervals from '@lagkit/intervals';
import sieve from '@lagkit/sieve';
import subsetAr from '@lagkit/subset-ar';
import { conformanceChecks } from '@lagkit/testkit';
import { lynx, sales } from './support.js';

const fitted = { verb: 'fit', data: lynx };
const knownMean = { data: lynx.map((value) => value - 2.9), request: { estimator: 'one-lag(demean=false)' } };

const usage = {
  'subset-search': fitted,
  'subset-burg': {},
  'subset-vieira-morf': fitted,
  'subset-nuttall-strand': fitted,
  'subset-yule-walker': fitted,
  'subset-least-squares': fitted,
  'subset-mle': fitted,
  'one-lag': fitted,
  'subset-wald': { data: sales, request: { estimator: 'subset-nuttall-strand(order=2)' } },
  'one-lag-saddlepoint-interval': knownMean,
  'one-lag-saddlepoint': knownMean,
};

for (const { name, run } of conformanceChecks(subsetAr, { plugins: [sieve, intervals], usage }))
  test(name, run);
