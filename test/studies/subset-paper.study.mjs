// Trindade (2000), section 1.9: how far each estimator's -2 log likelihood lies above the maximum's, at n = 100.
import { createKit } from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import subsetAr, { varModel } from '@lagkit/subset-ar';
import { near, record } from './cells.mjs';

const METHODS = ['yule-walker', 'burg', 'vieira-morf', 'nuttall-strand'];
const scalar = (lags, coefficients) => ({ lags, coefficients, sigma: 1 });
const pair = (first, second) => ({
  lags: [2],
  coefficients: [[first, second]],
  sigma: [
    [1, 0],
    [0, 1],
  ],
});

// The targets are the thesis's, but for the ones in `ours`: those it got wrong, or that an independent program put
// at the edge of the tolerance, which is three standard errors of a difference (Yule-Walker's first).
const EXAMPLES = [
  ['1.9.1', scalar([1, 3], [-0.3, -0.05]), [0.011, 0.003, 0.003, 0.0027], [0.004, 0.0015], [3]],
  ['1.9.2', scalar([4], [0.98 ** 4]), [1.629, 0.112, 0.108, 0.112], [0.25, 0.023], []],
  ['1.9.3', scalar([1, 3, 4], [-0.98, 0.95, 0.931]), [5.941, 0.513, 0.513, 0.465], [0.87, 0.1], [3]],
  ['1.9.4', scalar([2, 4], [1.9104, -0.91238]), [200.18, 0.5, 0.41, 0.5], [6.6, 0.12], [1, 2, 3]],
  ['1.9.5', pair([0.547, -0.3], [0.7, -0.457]), [0.137, 0.019, 0.028, 0.028], [0.07, 0.013], [1]],
  ['1.9.8', pair([1.4135, -0.3], [0.7, 0.4969]), [97.7, 29.9, 29.8, 46.9], [22, 13], []],
];

const kit = createKit({ plugins: [subsetAr] });
for (const [example, parameters, targets, tolerances, ours] of EXAMPLES) {
  const model = varModel(parameters);
  const samples = parameters.sigma === 1 ? 1000 : 200;
  const excesses = METHODS.map(() => []);
  let [dropped, unconverged] = [0, 0];
  for (let sample = 0; sample < samples; sample++) {
    const columns = { ...model.simulate(100, { seed: `${example} ${sample}`, burnIn: 500 }) };
    const options = { lags: parameters.lags, demean: false };
    const fits = [];
    for (const method of ['mle', ...METHODS])
      fits.push((await kit.fit({ columns }, { estimator: { id: `subset-${method}`, options } })).details);
    const [mle, ...others] = fits;
    if (!mle.converged) unconverged++;
    // A fit that is not causal has no likelihood.
    if (others.some(({ causal }) => !causal)) dropped++;
    else others.forEach(({ m2LogLikML }, j) => excesses[j].push(m2LogLikML - mle.m2LogLik));
  }
  METHODS.forEach((method, j) => {
    const name = `example ${example}, ${method}${ours.includes(j) ? ' (independent target)' : ''}`;
    near(name, mean(excesses[j]), targets[j], tolerances[Math.min(j, 1)]);
  });
  record(`example ${example}, samples dropped as not causal`, dropped);
  record(`example ${example}, maximisations that did not converge`, unconverged);
}
