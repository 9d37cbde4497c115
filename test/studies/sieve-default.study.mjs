// Chooses the default prediction interval: coverage at 95%, n = 100, one and five steps ahead.
import { createKit } from 'lagkit';
import { atLeast, record } from './cells.mjs';
import { LAWS, MODELS, scoreForecasts } from './designs/sieve.mjs';

const kit = createKit({ workers: 1 });
const RIVALS = ['sieve-bootstrap-t(future=refitted)', 'sieve-hybrid(future=fitted)', 'sieve-hybrid(future=refitted)', 'box-jenkins'];
const design = (model, law) => ({ simulate: (random, n) => MODELS[model](random, n, LAWS[law]), n: 100, horizon: 5, seed: `${model} ${law}` });
const cells = Object.keys(MODELS).flatMap((model) => Object.keys(LAWS).map((law) => [model, law]));

for (const [model, law] of cells) {
  const scores = await scoreForecasts(kit, { ...design(model, law), runs: 4000 }, {});
  for (const h of [1, 5]) atLeast(`default, ${model}, ${law}, h = ${h}`, scores.coverage[h - 1], 0.93);
}
