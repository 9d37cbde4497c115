// What these methods refuse, warn of and allow on a time series.
import {
  independenceOverride,
  InputError,
  neighbourCorrelation,
  type Combination,
  type Context,
  type WorkingModel,
} from '@lagkit/core';
import { isConstant } from '@lagkit/numerics';
import { GrowingQr } from '@lagkit/numerics/linalg';
import { chiSquareTail } from '@lagkit/numerics/special';
import type { ModelFrame, Subject } from './geometry/frame.js';
import { leverageOption, scoreFrame, type ScoreFrame } from './geometry/scores.js';

/** Core refuses the data if the errors are clearly autocorrelated, and warns if they may be. */
export const forIndependentErrors = { assumes: ['independence'], insistsOnIndependence: () => true } as const;

export const scoreOptions = { leverage: leverageOption, ...independenceOverride };

export const isRegression = (offers: readonly string[]): boolean =>
  offers.includes('workingModel') || offers.includes('linearModel');

/** What every method of multiplied scores declares. */
export const scoreDeclaration = {
  ...forIndependentErrors,
  traits: ['one-step'],
  accepts: { gaps: false, irregular: true, constant: false, minLength: 3 },
  refuses({ estimator }: Combination, { leverage }: { readonly leverage?: string }): string | undefined {
    if (!estimator || isRegression(estimator.offers)) return undefined;
    if (!estimator.offers.includes('influence'))
      return 'it needs "workingModel", "linearModel" or "influence" from the estimator';
    return leverage && leverage !== 'none' ? 'only the rows of a regression have leverages' : undefined;
  },
} as const;

/** Whether, even with a straight line taken out, a Dickey-Fuller test at 5% would not reject a unit root. */
function wanders(values: Float64Array): boolean {
  const { length: n } = values;
  const time = values.map((_, t) => t);
  const [qr, rest] = [new GrowingQr(n, 2), values.slice()];
  qr.factorise([time.map(() => 1), time]);
  qr.project(rest, rest, new Float64Array(2));
  const { correlation } = neighbourCorrelation(rest, time);
  return correlation > 0.7 && n * (1 - correlation) < 21.7;
}

/** The p-value of the squared autocorrelations at the first lags, each scaled so as to allow for changing variance. */
function portmanteau(scores: Float64Array): number {
  const lags = Math.max(1, Math.min(10, Math.floor(scores.length / 10)));
  let statistic = 0;
  for (let lag = 1; lag <= lags; lag++) {
    let [sum, squares] = [0, 0];
    for (let t = lag; t < scores.length; t++) {
      const product = scores[t] * scores[t - lag];
      sum += product;
      squares += product * product;
    }
    if (squares > 0) statistic += sum ** 2 / squares;
  }
  return chiSquareTail(statistic, lags);
}

const SERIAL_LEVEL = 0.01;
type Setting = Pick<Context<{ readonly assumeIndependent?: boolean }>, 'options' | 'warn'>;

export function refuseUnitRoots(
  id: string,
  { response, regressors }: WorkingModel,
  { options }: Setting,
): void {
  if (options.assumeIndependent || !wanders(response) || regressors.every(isConstant)) return;
  throw new InputError({
    code: 'NEAR_UNIT_ROOT',
    message: `The response wanders like a random walk, and ${id} does not hold for unit roots or cointegration.`,
    hint: `Try the diff transform. If the rows are merely sorted, or follow a fixed pattern such as a step, write ${id}(assumeIndependent=true).`,
  });
}

/** Refuses unit roots. Lags of the response are allowed, with a warning, if the scores are uncorrelated. */
export function checkDynamics(id: string, { model, basis }: ModelFrame, setting: Setting): void {
  refuseUnitRoots(id, model, setting);
  if (!model.laggedResponse) return;
  const least = Math.min(
    ...basis.map((column) => portmanteau(column.map((entry, t) => entry * model.residuals[t]))),
  );
  if (least < SERIAL_LEVEL / basis.length && !setting.options.assumeIndependent) {
    throw new InputError({
      code: 'DEPENDENT_DATA',
      message: `${id} needs uncorrelated scores, but these are autocorrelated: the lags in the model do not capture the dynamics.`,
      hint: 'Add more lags, or use an interval for dependent data, such as linearised or hac-wald.',
    });
  }
  setting.warn(
    'DYNAMIC_REGRESSION',
    `${id} holds the lags of the response fixed. That is right in a long stationary series, and only if the model leaves nothing predictable in its errors.`,
  );
}

/** The scores of a fit whose dynamics have been checked. */
export function checkedScores(
  id: string,
  setting: Parameters<typeof scoreFrame>[0] & Setting & Subject,
): ScoreFrame {
  const frame = scoreFrame(setting);
  if (frame.regression) checkDynamics(id, frame.regression, setting);
  return frame;
}
