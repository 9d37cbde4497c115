import { influenceOf, InputError, option, requireRows, type Context, type Replicator } from '@lagkit/core';
import { dot, type MultiplierLaw } from '@lagkit/numerics';
import { GrowingQr } from '@lagkit/numerics/linalg';
import {
  modelFrame,
  noSpread,
  norm,
  unitVector,
  type Frame,
  type ModelFrame,
  type Subject,
} from './frame.js';

const LEVERAGE_POWERS = { none: 0, hc2: 0.5, hc3: 1 } as const;
type Leverage = keyof typeof LEVERAGE_POWERS;

export const leverageOption = option.choice(
  'Divides each residual by sqrt(1 - h) for hc2, or by 1 - h for hc3, where h is its leverage. By default hc2 for glm, and otherwise none.',
  ['none', 'hc2', 'hc3'],
);

/** A frame with its score matrix A: under multipliers d, a wild replicate has the coordinates z = A'd. */
export interface ScoreFrame extends Frame {
  /** The columns of A. */
  readonly scores: readonly Float64Array[];
  /** For a regression, with its residuals after the correction for leverage. */
  readonly regression?: ModelFrame & { readonly residuals: Float64Array };
}

type Setting = Subject & Context<{ readonly leverage: Leverage | undefined }>;

/** With fewer rows than this for each coefficient, only hc3 holds the level. */
const ROWS_A_COEFFICIENT = 50;

function correctedResiduals(
  { model, slack, rank }: ModelFrame,
  leverage: Leverage,
  warn: Setting['warn'],
): Float64Array {
  const exact = slack.indexOf(0);
  if (exact >= 0) {
    const message = `Row ${exact + 1} of the regression has leverage 1: it alone settles a coefficient, and its residual is 0 whatever its error.`;
    const hint = 'Leave out that row, or the regressor that singles it out.';
    if (leverage !== 'none') throw new InputError({ code: 'FULL_LEVERAGE', message, hint });
    warn('FULL_LEVERAGE', `${message} The limits of that coefficient are too narrow. ${hint}`);
  } else if (leverage !== 'hc3' && slack.length < ROWS_A_COEFFICIENT * rank) {
    warn(
      'SMALL_SAMPLE',
      `With fewer than ${ROWS_A_COEFFICIENT} rows for each coefficient, residuals understate the errors, and the result is somewhat too confident. Set leverage=hc3.`,
    );
  }
  return model.residuals.map((residual, i) => residual / slack[i] ** LEVERAGE_POWERS[leverage]);
}

/** For an estimator that is no regression, A is its influence values over n, and M the inverse of their sandwich. */
function influenceFrame({ series, fit }: Subject): ScoreFrame {
  const influence = influenceOf(series, fit) ?? [];
  const [rank, n] = [influence.length, influence[0].length];
  requireRows(n, rank + 1);
  const lengths = influence.map(norm);
  const flat = lengths.findIndex((length) => !(length > 0));
  if (flat >= 0) throw noSpread(fit.outputs[flat].name);
  const qr = new GrowingQr(n, rank);
  if (qr.factorise(influence) < 0)
    return { rank, scores: qr.q, loadings: qr.r.map((row) => row.map((entry) => entry / n)) };
  return {
    rank,
    singular: true,
    scores: influence.map((column, j) => column.map((value) => value / lengths[j])),
    loadings: lengths.map((length, j) => unitVector(rank, j, length / n)),
  };
}

/** Row i of A is r[i] B' g[i]. The n by n hat matrix is never formed. */
export function scoreFrame(setting: Setting): ScoreFrame {
  const frame = modelFrame(setting);
  if (!frame) return influenceFrame(setting);
  const leverage = setting.options.leverage ?? (frame.model.dispersion === undefined ? 'none' : 'hc2');
  setting.settle({ leverage });
  const residuals = correctedResiduals(frame, leverage, setting.warn);
  const scores = frame.basis.map((column) => column.map((entry, i) => entry * residuals[i]));
  return { rank: frame.rank, loadings: frame.loadings, scores, regression: { ...frame, residuals } };
}

/** z = A'd, in O(n p). */
export function project(columns: readonly Float64Array[], d: Float64Array, z: Float64Array): void {
  for (let m = 0; m < columns.length; m++) z[m] = dot(columns[m], d);
}

/** Replicates of z. */
export function wildReplicator({ scores, rank }: ScoreFrame, law: MultiplierLaw): Replicator {
  const d = new Float64Array(scores[0].length);
  return {
    width: rank,
    replicate(random, z) {
      law(random, d);
      project(scores, d, z);
    },
  };
}
