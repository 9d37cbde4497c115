import { capability, option, Resampler, type Fit, type Sample } from '@lagkit/core';
import { dot, mean, type Random, type RandomStreams } from '@lagkit/numerics';
import { MULTIPLIERS } from '../multipliers.js';
import { DemingLine, slopeFrom, slopeOfMoments } from './line.js';

const declaration = {
  accepts: { columns: [2, Infinity], irregular: true, minLength: 4 },
  assumes: ['independence'],
  needs: { estimator: ['errorsInVariables'], replicates: 999 },
  // The intercept moves by no fixed amount when both variables do.
  equivariance: 'scale',
} as const;

const modelOf = (fit: Fit) => capability(fit, 'errorsInVariables')();

/**
 * The centred fitted values U = x + sign(beta) e / (l + |beta|), with l = sqrt(L), and a way to draw the two errors
 * independently: dx from r = -e / sqrt(L + beta^2), and dy from -l r.
 */
function residualScheme(line: DemingLine) {
  const { n, L, beta } = line;
  const l = Math.sqrt(L);
  const U = line.x.map((x, i) => x + (Math.sign(beta) * line.residual(i)) / (l + Math.abs(beta)));
  const r = U.map((_, i) => -line.residual(i) / Math.sqrt(L + beta * beta));
  const drawn = new Int32Array(2 * n);
  function drawErrors(random: Random, dx: Float64Array, dy: Float64Array): void {
    random.fillIndex(drawn, n);
    for (let i = 0; i < n; i++) {
      dx[i] = r[drawn[i]];
      dy[i] = -l * r[drawn[n + i]];
    }
  }
  return { U, drawErrors };
}

/**
 * Psi / n: what the replicates' variance lacks because a residual, which mixes two errors, has less kurtosis than they.
 * With v = Sxy / beta, Psi = 4 L^3 beta^4 s^4 kurtosis / ((beta^2 + L)^4 v^2). Thach (1998) prints v^4, which has units.
 */
function kurtosisCorrection(line: DemingLine): number {
  const { n, L, beta, Sxy } = line;
  const squares = line.x.map((_, i) => line.residual(i) ** 2);
  const s2 = mean(squares) / (L + beta ** 2);
  const kurtosis = (dot(squares, squares) / n / s2 ** 2 - 6 * L * beta ** 2) / (beta ** 4 + L * L) - 3;
  return (4 * L ** 3 * beta ** 4 * ((s2 * beta) / Sxy) ** 2 * kurtosis) / (beta ** 2 + L) ** 4 / n;
}

const PILOT = 999;

/** One standard error for every replicate: their own spread, found in a pilot run, with the correction added. */
function commonErrors(
  fit: Fit,
  draw: Resampler['draw'],
  sample: Sample,
  random: RandomStreams,
): Float64Array {
  const { line } = modelOf(fit);
  const pilot = Array.from({ length: PILOT }, (_, b) => {
    const out = new Float64Array(2);
    random.seek(b);
    draw(random, sample);
    fit.estimate(sample, out);
    return out;
  }).filter((out) => out.every(Number.isFinite));
  const correction = kurtosisCorrection(line);
  return Float64Array.of(line.xBar ** 2, 1).map((factor, j) => {
    const squares = pilot.reduce((sum, out) => sum + (out[j] - fit.value[j]) ** 2, 0);
    return Math.sqrt(squares / (pilot.length - 1) + factor * correction);
  });
}

/** X* = mean X + U + c dx and Y* = mean Y + beta U + c dy, where c = beta mean(U^2) / Sxy. */
export const demingResidual = Resampler.define({
  ...declaration,
  id: 'deming-residual',
  summary: 'Adds independently drawn residuals to both fitted variables of a Deming line.',
  source: 'Linder and Babu (1994); Thach (1998)',
  options: {
    studentise: option
      .choice(
        'own gives each replicate its own standard error. printed gives all the same, and covers worse.',
        ['own', 'printed'],
      )
      .default('own'),
  },
  offers: ({ studentise }) => (studentise === 'printed' ? ['evaluate', 'evaluateErrors'] : []),
  warns: (_, { studentise }) =>
    studentise === 'printed' ? undercovers('deming-residual(studentise=printed)', 89) : undefined,
  prepare({ series, fit, options, random }) {
    const { line, columns } = modelOf(fit);
    const { n, beta, xBar, yBar } = line;
    const { U, drawErrors } = residualScheme(line);
    const c = (beta * dot(U, U)) / n / line.Sxy;
    function draw(random: Random, into: Sample): void {
      const X = into.columns[columns.x];
      const Y = into.columns[columns.y];
      drawErrors(random, X, Y);
      for (let i = 0; i < n; i++) {
        X[i] = xBar + U[i] + c * X[i];
        Y[i] = yBar + beta * U[i] + c * Y[i];
      }
    }
    const details = () => ({ residualScale: c });
    if (options.studentise === 'own') return { draw, details };
    const errors = commonErrors(fit, draw, { columns: series.columns.map((each) => each.slice()) }, random());
    return { draw, details, evaluate: fit.estimate, evaluateErrors: (_, out) => out.set(errors) };
  },
});

const undercovers = (id: string, percent: number) => ({
  code: 'UNDERCOVERS',
  message: `With ${id}, a 95% interval covered ${percent}% in simulations of 20 pairs. Plain deming-residual holds its level.`,
});

/** A replicate is the two errors. They move h by its linear term, and the slope follows from h. */
export const demingLinearised = Resampler.define({
  ...declaration,
  id: 'deming-linearised',
  summary: "Draws residuals into the linear expansion of a Deming line's slope.",
  source: 'Thach (1998), method 1',
  options: {
    variance: option
      .choice("The formula for a replicate's standard errors.", ['sandwich', 'jackknife'])
      .default('sandwich'),
  },
  offers: ['evaluate', 'evaluateErrors'],
  warns: (_, { variance }) =>
    variance === 'jackknife' ? undercovers('deming-linearised(variance=jackknife)', 91) : undefined,
  prepare({ fit, options }) {
    const { line } = modelOf(fit);
    const { n, L, h, beta, xBar, yBar, Sxy } = line;
    const { U, drawErrors } = residualScheme(line);
    const pairs = new DemingLine(n, L);
    return {
      createSample: () => ({ columns: [new Float64Array(n), new Float64Array(n)] }),
      draw: (random, { columns }) => drawErrors(random, columns[0], columns[1]),
      evaluate({ columns }, out) {
        const dx = columns[0];
        const dy = columns[1];
        let A = 0;
        let M = 0;
        for (let i = 0; i < n; i++) {
          A +=
            dy[i] ** 2 -
            L * dx[i] ** 2 -
            2 * h * dx[i] * dy[i] +
            2 * (beta - h) * U[i] * (dy[i] - beta * dx[i]);
          M += (U[i] + dx[i]) * (beta * U[i] + dy[i]);
        }
        out[1] = slopeFrom(h + ((M / n / Sxy) * (A / n / Sxy)) / 2, Math.sign(Sxy), L);
        out[0] = yBar + mean(dy) - out[1] * (xBar + mean(dx));
      },
      evaluateErrors({ columns }, out) {
        for (let i = 0; i < n; i++) {
          pairs.x[i] = xBar + U[i] + columns[0][i];
          pairs.y[i] = yBar + beta * U[i] + columns[1][i];
        }
        pairs.fit(pairs.x, pairs.y).standardErrors(options.variance, out);
      },
    };
  },
});

/** A replicate is the multipliers t. Each moment S = mean q becomes S + mean(t (q - S)), with the centring held. */
export const demingWild = Resampler.define({
  ...declaration,
  id: 'deming-wild',
  summary: 'Perturbs the second moments behind a Deming line with skewed multipliers, one for each pair.',
  source: 'Thach (1998), method 2',
  offers: ['evaluate', 'evaluateErrors'],
  warns: () => undercovers('deming-wild', 91),
  prepare({ fit }) {
    const { line } = modelOf(fit);
    const { n, L, x, y, Sxx, Syy, Sxy } = line;
    const deviations = (u: Float64Array, v: Float64Array, S: number) => u.map((each, i) => each * v[i] - S);
    const [xx, yy, xy] = [deviations(x, x, Sxx), deviations(y, y, Syy), deviations(x, y, Sxy)];
    return {
      createSample: () => ({ columns: [new Float64Array(n)] }),
      draw: (random, { columns }) => MULTIPLIERS.gamma(random, columns[0]),
      evaluate({ columns }, out) {
        const t = columns[0];
        out[1] = slopeOfMoments(Sxx + dot(t, xx) / n, Syy + dot(t, yy) / n, Sxy + dot(t, xy) / n, L);
        out[0] = line.yBar + dot(t, y) / n - out[1] * (line.xBar + dot(t, x) / n);
      },
      evaluateErrors: ({ columns }, out) => line.sandwichErrors(out, columns[0]),
    };
  },
});
