// How often each diagnostic rejects a true null at 5%, on 60 rows: by its table, and by its bootstrap at warp speed.
import { simulateArma, warpSpeedStudy } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { near, record } from './cells.mjs';

const kit = createKit({ workers: 1 });
const [N, RUNS] = [60, 2000];

function simulate(random) {
  const x = simulateArma(random, { n: N, ar: [0.5] });
  return { columns: { y: simulateArma(random, { n: N }).map((u) => 1 + u), x } };
}

const ids = kit.list().flatMap(({ id, plugin }) => (plugin === '@lagkit/diagnostics' ? id : []));
for (const id of ids) {
  let byTable = 0;
  const { rejection, se, runs } = await warpSpeedStudy({
    runs: RUNS,
    seed: id,
    tail: id === 'durbin-watson' ? 'less' : 'greater',
    simulate,
    async test(data, settings) {
      const result = await kit.test(data, { test: `${id}(pValue=bootstrap)`, ...settings });
      byTable += [result.details.tabulatedPValue].flat()[0] < 0.05;
      return result;
    },
  });
  record(`${id}: size by the table`, byTable / runs);
  near(`${id}: size by the bootstrap`, rejection, 0.05, 3.5 * se);
}
