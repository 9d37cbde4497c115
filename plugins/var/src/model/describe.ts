import { fitSummary, type Context, type Details, type Output } from '@lagkit/core';
import { choleskyInPlace, choleskyLogDeterminant, rootModuli } from '@lagkit/numerics/linalg';
import { designWidth, type Design, type SystemModel } from '@lagkit/numerics/systems';

/** The largest companion matrix whose eigenvalues are found: about a second. */
const MOST_ROOTS = 300;

export const asMatrix = (flat: Float64Array, width: number): number[][] =>
  Array.from({ length: flat.length / width }, (_, r) =>
    Array.from(flat.subarray(r * width, (r + 1) * width)),
  );

/** Season 1 is that of the first row. */
export const termNames = (design: Design): string[] =>
  Array.from({ length: designWidth(design) }, (_, j) =>
    j < design.terms ? ['constant', 'trend'][j] : `season ${j - design.terms + 1}`,
  );

/** A coefficient of a system's regression. */
export interface Entry extends Output {
  readonly equation: number;
  readonly regressor: number;
}

/** For regressors that are `terms` and then each column at each lag: the lags' coefficients by lag, then the terms'. */
export function entriesOf(names: readonly string[], lags: number, terms: readonly string[]): Entry[] {
  const d = names.length;
  const label = (equation: number, regressor: string): string =>
    d > 1 ? `${names[equation]} ~ ${regressor}` : regressor;
  const lagged = Array.from({ length: lags * d * d }, (_, i) => {
    const [a, equation, c] = [Math.floor(i / (d * d)), Math.floor(i / d) % d, i % d];
    const name = label(equation, `${d > 1 ? `${names[c]}, ` : ''}lag ${a + 1}`);
    return { name, equation, regressor: terms.length + a * d + c };
  });
  const fixed = terms.flatMap((term, regressor) =>
    names.map((_, equation) => ({ name: label(equation, term), equation, regressor })),
  );
  return [...lagged, ...fixed];
}

/** The moduli of a model's roots, descending; none if it is too large. */
export const moduliOf = (model: SystemModel): number[] =>
  model.lags.length * model.mean.length > MOST_ROOTS ? [] : Array.from(rootModuli(model));

/**
 * The facts of any system. The likelihood is -(T / 2) (d log 2 pi + d + log det(U'U / T)), where the model's sigma is
 * U'U / `divisor`. `coefficients` counts the free ones in all equations.
 */
export function describeSystem(
  model: SystemModel,
  { divisor, coefficients }: { readonly divisor: number; readonly coefficients: number },
  warn: Context<unknown>['warn'],
): Details {
  const d = model.mean.length;
  const observations = model.shocks[0].length;
  if (observations < 3 * model.regressors) {
    warn(
      'FEW_OBSERVATIONS',
      `Each equation has ${model.regressors} coefficients and only ${observations} observations, so the fit follows the noise. Use fewer lags or columns.`,
    );
  }
  const factor = model.sigma.map((entry) => (entry * divisor) / observations);
  choleskyInPlace(factor, d);
  const logLikelihood =
    (-observations / 2) * (d * Math.log(2 * Math.PI) + d + choleskyLogDeterminant(factor, d));
  return {
    order: model.lags.length,
    sigma: asMatrix(model.sigma, d),
    ...fitSummary({ logLikelihood, observations, parameters: coefficients + (d * (d + 1)) / 2 }),
  };
}
