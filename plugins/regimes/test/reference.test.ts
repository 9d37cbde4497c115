import { expect } from '@jest/globals';
import { createKit } from '@lagkit/core';
import regimes from '@lagkit/regimes';
import { expectClose, inputPath, readColumns, readReference, testWithInput } from '../../../test/support';

const kit = createKit({ plugins: [regimes] });
const cases = readReference('time-series-models').cases.filter(({ method }) =>
  /^markov|^hamilton/.test(method),
);

for (const { id, method, data, options, expected, tolerance } of cases) {
  testWithInput(data, id, async () => {
    const { regimes, ar, switchingVariance } = options;
    const y = readColumns(inputPath(data))[options.y].filter(Number.isFinite);
    const { estimates, details, warnings } = await kit.fit(y, {
      estimator: { id: method, options: { regimes, ar, switchingVariance } },
    });
    // The reference lists the autoregression last.
    const rows = estimates.toSorted((a, b) => Number(/^ar/.test(a.name)) - Number(/^ar/.test(b.name)));
    expect(warnings).toEqual([]);
    expectClose(
      rows.map(({ value }) => value),
      expected.coef,
      tolerance,
    );
    expectClose(
      rows.map(({ se }) => se),
      expected.se,
      { rel: tolerance.seRel },
    );
    expectClose(details.logLikelihood, expected.loglik, { abs: tolerance.loglikAbs });
    expectClose(
      details.durations,
      expected.coef.slice(0, 2).map((p) => 1 / (1 - p)),
      tolerance,
    );
    for (const kind of ['filtered', 'smoothed']) {
      const picked = options.probabilityIndex0Based.map((t) => details[kind].regime0[t]);
      expectClose(picked, expected[`${kind}0`], tolerance, kind);
    }
  });
}
