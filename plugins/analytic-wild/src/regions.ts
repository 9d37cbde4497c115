import {
  option,
  picturesOf,
  pictureOptions,
  show,
  type Context,
  type Details,
  type Inference,
  type Limits,
  type OptionValues,
} from '@lagkit/core';
import { evenlySpaced } from '@lagkit/numerics';
import type { Ellipsoid } from './geometry/ellipsoid.js';
import type { Frame, Subject } from './geometry/frame.js';
import {
  coefficientOf,
  contrastOf,
  requireTarget,
  targetOf,
  weightsOf,
  type Contrast,
  type Target,
} from './geometry/target.js';
import type { Law } from './laws/law.js';

export const targetOptions = {
  contrasts: option
    .text(
      'Weighted sums of the parameters, each in quotes, as in "x - z". Each gets limits, and the region is theirs.',
    )
    .list({ max: 200 }),
  simultaneous: option
    .boolean(
      'Gives the shadows of the region of all the parameters, which hold all at once, in place of one interval at a time.',
    )
    .default(false),
};

export const regionOptions = {
  ...targetOptions,
  grid: option
    .integer('The points on each side of the drawn region; 0 for none.', { min: 5, max: 501 })
    .or(option.integer('', { min: 0, max: 0 }))
    .default(41),
  pair: pictureOptions.pair,
};

export type RegionSetting = Subject &
  Pick<
    Context<OptionValues<typeof targetOptions> & Partial<OptionValues<typeof regionOptions>>>,
    'options' | 'warn'
  >;

/** What a request wants limits and regions for. */
export interface Regions {
  /** All that `infer` will ask the law of. */
  readonly targets: readonly Target[];
  infer(lawOf: (target: Target) => Law): Inference;
}

function limitsOf({ value, spread }: Contrast, { radius2, radiusError }: Law, own: Law): Limits {
  const half = spread * Math.sqrt(radius2);
  return {
    se: spread * Math.sqrt(own.variance),
    lower: value - half,
    upper: value + half,
    ...(radiusError && { mcError: { lower: spread * radiusError, upper: spread * radiusError } }),
  };
}

const ellipsoidOf = ({ contrasts, metric }: Target, { radius2, facts }: Law): Ellipsoid => ({
  parameters: contrasts.map(({ name }) => name),
  centre: contrasts.map(({ value }) => value),
  metric: metric(),
  radius2,
  ...facts,
});

/** For each point of a grid around a pair, the least level whose region holds it. */
function pictureOf(
  { contrasts, statistic }: Target,
  { radius2, tail }: Law,
  grid: number,
): Details | undefined {
  const [x, y] = contrasts.map(({ value, spread }) => {
    const reach = 1.4 * spread * Math.sqrt(radius2);
    return Array.from(evenlySpaced(value - reach, value + reach, grid));
  });
  if (!tail) return undefined;
  const levels = y.map((second) =>
    x.map((first) => Math.round(1e6 * (1 - tail(statistic([first, second])))) / 1e6),
  );
  return { region: { names: contrasts.map(({ name }) => name), x, y, levels } };
}

export function regionsOf(frame: Frame, { fit, options, warn }: RegionSetting): Regions {
  const { grid = 0, simultaneous } = options;
  const { names, pair } = picturesOf(fit, { grid, pair: options.pair });
  const coefficients = frame.loadings.map((loading, j) => loading && coefficientOf(frame, fit, j));
  const present = coefficients.filter((each) => each !== undefined);
  const lacking = names.filter((_, j) => !coefficients[j] && !fit.outputs[j].withoutLimits);
  if (lacking.length > 0)
    warn(
      'NO_STANDARD_ERROR',
      `The estimator has no standard error for ${show(lacking)}, so there are no limits there.`,
    );
  const named = options.contrasts?.map((text) => contrastOf(frame, fit, text, weightsOf(text, names)));
  const singles = new Map([...present, ...(named ?? [])].map((each) => [each, targetOf([each]) as Target]));

  const whole = simultaneous ? requireTarget(frame, present) : undefined;
  // Contrasts that depend on each other, such as all differences of three groups, still get their own limits.
  if (named && frame.singular) requireTarget(frame, named);
  const joint = frame.singular ? undefined : named ? targetOf(named) : (whole ?? targetOf(present));
  if (!joint)
    warn(
      'NO_REGION',
      `One of the ${named ? 'contrasts' : 'estimates'} follows from the others, so they have no joint region.`,
    );
  const chosen =
    options.pair &&
    pair &&
    requireTarget(
      frame,
      pair.map((j) => coefficientOf(frame, fit, j)),
    );
  const drawn = grid === 0 ? undefined : (chosen ?? (joint?.contrasts.length === 2 ? joint : undefined));

  const targets = [...new Set([...singles.values(), whole, joint, drawn])].filter(
    (target) => target !== undefined,
  );
  return {
    targets,
    infer(lawOf) {
      const laws = new Map(targets.map((target) => [target, lawOf(target)]));
      const law = (target?: Target): Law => laws.get(target as Target) as Law;
      const limits = (each: Contrast): Limits =>
        limitsOf(each, law(whole ?? singles.get(each)), law(singles.get(each)));
      return {
        limits: coefficients.map((each) => (each ? limits(each) : { flags: ['no-standard-error'] })),
        details: {
          ...(simultaneous && { simultaneous }),
          ...(named && {
            contrasts: named.map((each) => ({ name: each.name, value: each.value, ...limits(each) })),
          }),
          ...(joint && { ellipsoid: ellipsoidOf(joint, law(joint)) }),
          ...(drawn && pictureOf(drawn, law(drawn), grid)),
        },
      };
    },
  };
}
