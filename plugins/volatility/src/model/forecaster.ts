import {
  once,
  runningSums,
  type Forecaster,
  type LikelihoodFit,
  type Outlook,
  type Sample,
} from '@lagkit/core';
import { dot, randomStreams } from '@lagkit/numerics';
import { halfMoment } from '@lagkit/numerics/shock-laws';
import { Path, type Model } from './path.js';

const { ceil, min, sqrt } = Math;

const [FEWEST_PATHS, MOST_PATHS] = [2000, 20_000];

/**
 * E h at each step where the recursion is not linear in h, as the mean over paths under the sample's own shocks. Each
 * step runs through those shocks from a place of its own, which leaves no simulation error at the second step.
 */
function simulatedVariances(path: Path, horizon: number): (out: Float64Array) => void {
  const { n, u, h, recursion } = path;
  const shocks = new Float64Array(n);
  const offsets = new Int32Array(horizon);
  const paths = min(n * ceil(FEWEST_PATHS / n), MOST_PATHS);
  const random = randomStreams('variance paths');
  return (out) => {
    path.standardise(shocks);
    const scale = sqrt(n / dot(shocks, shocks));
    random.seek(0);
    out.fill(0);
    for (let i = 0; i < paths; i++) {
      if (i % n === 0) random.fillIndex(offsets, n);
      for (let k = 0, t = n; k < horizon; k++, t++) {
        out[k] += h[t] / paths;
        u[t] = sqrt(h[t]) * scale * shocks[(i + offsets[k]) % n];
        recursion.step(t);
      }
    }
  };
}

/** The weights of the errors in a forecast error: those of ma(L) / ar(L), summed once for each difference. */
function psiWeights({ theta, model: { means, ar, ma } }: Path, differences: number, psi: Float64Array): void {
  for (let j = 0; j < psi.length; j++) {
    psi[j] = j === 0 ? 1 : j <= ma ? theta[means + ar + j - 1] : 0;
    for (let i = min(ar, j); i >= 1; i--) psi[j] += theta[means + i - 1] * psi[j - i];
  }
  runningSums(psi, 1, differences);
}

/** Forecasts with no further shocks. The variance of the error k steps on is the sum of psi[j]^2 E h[n + k - j]. */
export function volatilityForecaster(
  model: Model,
  data: Sample,
  fit: LikelihoodFit,
  { horizon, differences }: Outlook,
): Forecaster {
  const path = new Path(model, horizon);
  const { n, h, recursion } = path;
  const [psi, variances] = [0, 1].map(() => new Float64Array(horizon));
  const bySimulation = once(() => simulatedVariances(path, horizon));
  let { theta } = fit.maximum;
  // The data never change, so thousands of paths from their end need one pass over them.
  let atEndOfData = false;
  function follow(past: Sample): void {
    if (atEndOfData && past === data) return;
    path.load(past);
    path.filter(theta);
    atEndOfData = past === data;
  }
  function expectVariances(): void {
    if (!recursion.expect) return bySimulation()(variances);
    const below = model.family.skewed ? halfMoment(path.law, 2, -1) : 0.5;
    for (let k = 0; k < horizon; k++) {
      variances[k] = h[n + k];
      recursion.expect(n + k, below);
    }
  }
  follow(data);

  return {
    refit(sample) {
      const found = fit.refit(sample);
      if (found) [theta, atEndOfData] = [found.theta, false];
      if (found) follow(sample);
      return found !== undefined;
    },
    forecast(past, out, sd) {
      follow(past);
      expectVariances();
      psiWeights(path, differences, psi);
      sd.fill(0);
      for (let j = 0; j < horizon; j++)
        for (let k = j; k < horizon && psi[j] !== 0; k++) sd[k] += psi[j] * psi[j] * variances[k - j];
      for (let k = 0; k < horizon; k++) {
        out[k] = path.place(n + k, 0);
        sd[k] = model.unit * sqrt(sd[k]);
      }
    },
    simulate(past, shocks, out) {
      follow(past);
      path.run(n, shocks, out);
    },
    drawShocks(random, out) {
      for (let k = 0; k < out.length; k++) out[k] = path.law.draw(random);
    },
  };
}
