// The default prediction interval and its rivals: coverage at 95% with n = 100, one and five steps ahead.
import { createKit } from 'lagkit';
import { atLeast, record } from './cells.mjs';
import { armaWeights, LAWS, MODELS, scoreForecasts } from './designs/sieve.mjs';

const kit = createKit({ workers: 1 });
const STEPS = [1, 5];
const RIVALS = [
  'sieve-bootstrap-t(future=fitted)',
  'sieve-bootstrap-t',
  'sieve-hybrid(future=fitted)',
  'sieve-hybrid',
  'box-jenkins',
];
const rivalCells = RIVALS.map(() => []);
const errors = [];

for (const [modelName, model] of Object.entries(MODELS)) {
  for (const [lawName, law] of Object.entries(LAWS)) {
    const name = `${modelName}, ${lawName}`;
    const design = { model, law, n: 100, horizon: 5, runs: 300, seed: name };
    const [ours] = await scoreForecasts(kit, design, {});
    const rivals = await scoreForecasts(kit, design, { interval: RIVALS });
    for (const h of STEPS) {
      const { coverage, length, se } = ours[h - 1];
      atLeast(`default, ${name}, h = ${h}`, coverage, 0.93);
      errors.push(se);
      rivals.forEach((scores, k) =>
        rivalCells[k].push({ ...scores[h - 1], relative: scores[h - 1].length / length }),
      );
    }
  }
}
record('largest standard error', Math.max(...errors));
rivalCells.forEach((cells, k) => {
  const average = (key) => cells.reduce((sum, cell) => sum + cell[key], 0) / cells.length;
  record(`${RIVALS[k]}: least coverage`, Math.min(...cells.map(({ coverage }) => coverage)));
  record(`${RIVALS[k]}: mean coverage`, average('coverage'));
  record(`${RIVALS[k]}: length over the default's`, average('relative'));
});

// Harder than the paper's designs: short, persistent, or not stationary.
const walk = { presample: 0, weights: armaWeights({ ar: [1] }) };
const cycle = { presample: 500, weights: armaWeights({ ar: [1.68, -0.94] }) };
const HARDER = {
  'M2, n = 25': [{ model: MODELS.M2, n: 25 }],
  'M2, n = 50': [{ model: MODELS.M2, n: 50 }],
  'AR 0.95': [{ model: { presample: 500, weights: armaWeights({ ar: [0.95] }) } }],
  cycle: [{ model: cycle }],
  'cycle, Yule-Walker': [{ model: cycle }, { estimator: 'ar-sieve-fit(reselectOrder=true)' }],
  'random walk': [{ model: walk }],
  'random walk, diff': [{ model: walk }, { transform: 'diff' }],
};
for (const [name, [design, request]] of Object.entries(HARDER)) {
  const [scores] = await scoreForecasts(
    kit,
    { law: LAWS.normal, n: 100, horizon: 20, runs: 150, seed: name, ...design },
    request,
  );
  for (const h of [...STEPS, 20]) record(`default, ${name}, h = ${h}`, scores[h - 1].coverage);
  record(`default, ${name}, length at h = 1`, scores[0].length);
}
