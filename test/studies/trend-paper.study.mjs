// The tables of Friedrich, Smeekes and Urbain (2020), and the same design with the resamplers as shipped.
//
// The published figures come from a design that differs from the printed one: the shocks' variance was used as their
// standard deviation, the multipliers had variance 1 - gamma^2, and the sets' points lie 1/200 apart, not 1/100.
import { coverageStudy, simulateArma } from '@lagkit/testkit';
import { createKit, definePlugin, kernelTrend, option, Resampler } from 'lagkit';
import { near } from './cells.mjs';
import { shiftingMean } from './designs/trend.mjs';

const shrunk = Resampler.define({
  id: 'awb-as-run',
  summary: 'awb with multipliers of variance 1 - gamma^2.',
  source: 'Friedrich, Smeekes and Urbain (2020)',
  accepts: { gaps: true },
  options: { gamma: option.number('As in awb.').required() },
  offers: ['gaussianVariance'],
  prepare({ series, fit, options: { gamma }, use }) {
    const base = fit.regression();
    const regression = () => ({
      ...base,
      residuals: base.residuals.map((z) => z * Math.sqrt(1 - gamma ** 2)),
    });
    return use(Resampler, `awb(gamma=${gamma})`, { series, fit: { ...fit, regression } });
  },
});
const kit = createKit({ workers: 1, plugins: [definePlugin({ name: 'as-run', methods: [shrunk] })] });
const RUNS = 1000;

function design({ phi = 0, psi = 0, gaps = false }, asRun) {
  const n = gaps ? 666 : 200;
  const v = (1 - phi ** 2) / (4 * (1 + psi ** 2 + 2 * phi * psi));
  return (random) => {
    let observed = random.uniform() < 4 / 13;
    const data = simulateArma(random, { n, ar: [phi], ma: [psi], burnIn: 50 }).map((u, t) => {
      const x = (t + 1) / n;
      const sigma = gaps ? 1 : 1 + x + 0.5 * Math.cos(8 * Math.PI * x);
      observed = !gaps || random.uniform() < (observed ? 0.55 : 0.2);
      return observed ? shiftingMean(x) + sigma * u * (asRun ? v : Math.sqrt(v)) : NaN;
    });
    return { data, truth: ({ slot }) => shiftingMean(slot / n) };
  };
}

const study = (noise, asRun, request) =>
  coverageStudy({
    runs: RUNS,
    simulate: design(noise, asRun),
    analyse: (y, seed) => kit.infer(y, { ...request, seed }),
  });

async function pointwise(noise, h, resampler, coverage, length, lengthTolerance = 0.03) {
  const request = {
    estimator: kernelTrend({ h, degree: 0 }),
    resampler,
    interval: 'band-pointwise(exact=true)',
  };
  const found = await study(noise, resampler.includes('as-run'), request);
  const name = `${JSON.stringify(noise)}, h = ${h}, ${resampler}`;
  near(`${name}: pointwise coverage`, found.pointwise, coverage, 0.02);
  near(`${name}: length`, found.meanWidth, length, lengthTolerance * length);
}

async function simultaneous(noise, h, resampler, ...targets) {
  const asRun = resampler.includes('as-run');
  const around = (i) =>
    Array.from({ length: Math.round(200 * h) + 1 }, (_, j) => 200 * (i / 5 - h + j / (asRun ? 200 : 100)));
  for (const [k, windows] of [
    [1, 4],
    [1, 2, 3, 4],
  ].entries()) {
    const estimator = kernelTrend({ h, degree: 0, at: windows.flatMap(around) });
    const found = await study(noise, asRun, {
      estimator,
      resampler,
      interval: 'band-simultaneous',
      replicates: 999,
    });
    const p = targets[k];
    near(
      `${JSON.stringify(noise)}, h = ${h}, ${resampler}: ${windows.length} windows`,
      found.coverage,
      p,
      3.5 * Math.sqrt((p * (1 - p)) / RUNS),
    );
  }
}

await pointwise({}, 0.06, 'awb-as-run(gamma=0)', 0.955, 0.345);
await pointwise({}, 0.06, 'awb-as-run(gamma=0.6)', 0.917, 0.297);
await pointwise({}, 0.02, 'awb-as-run(gamma=0.2)', 0.952, 0.515);
await pointwise({ phi: 0.5 }, 0.06, 'awb-as-run(gamma=0.4)', 0.831, 0.33);
await pointwise({ phi: -0.5 }, 0.06, 'awb-as-run(gamma=0.4)', 0.992, 0.262);
await pointwise({ psi: 0.5 }, 0.04, 'awb-as-run(gamma=0.2)', 0.89, 0.374);
await pointwise({ gaps: true }, 0.06, 'awb-as-run(gamma=0.2)', 0.959, 0.237);
await pointwise({ gaps: true, phi: 0.5 }, 0.06, 'awb-as-run(gamma=0.4)', 0.894, 0.219);
await simultaneous({}, 0.06, 'awb-as-run(gamma=0)', 0.93, 0.913);
await simultaneous({ phi: 0.5 }, 0.06, 'awb-as-run(gamma=0.4)', 0.663, 0.529);
await simultaneous({ psi: 0.5 }, 0.04, 'awb-as-run(gamma=0.2)', 0.814, 0.755);

await pointwise({}, 0.06, 'awb(gamma=0.2)', 0.953, 0.658);
await pointwise({ phi: 0.5 }, 0.06, 'awb(gamma=0)', 0.739, 0.635);
await pointwise({ phi: 0.5 }, 0.06, 'awb(gamma=0.6)', 0.879, 0.815);
await pointwise({ phi: 0.5 }, 0.06, 'dwb(ell=5)', 0.9, 0.876);
await pointwise({ phi: 0.5 }, 0.06, 'swb', 0.953, 1.157, 0.08);
await simultaneous({}, 0.06, 'awb(gamma=0.2)', 0.944, 0.92);
await simultaneous({ phi: 0.5 }, 0.06, 'awb(gamma=0.6)', 0.796, 0.736);
