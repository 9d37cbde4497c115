import {
  Estimator,
  InputError,
  option,
  show,
  type Combination,
  type Context,
  type Sample,
  type Series,
} from '@lagkit/core';
import { extent, gather, mean } from '@lagkit/numerics';
import { MULTIPLIERS } from '../multipliers.js';
import { exceedanceCounter, normalExceedances, WildReadings } from './exceedances.js';
import { layoutOf, OneWayFit, type Components } from './one-way.js';

declare module '@lagkit/core' {
  interface Estimator {
    /** The one-way model fitted to the data. Treat it as read-only. */
    oneWay?(): OneWayFit;
    /** Writes the true outputs of a normal one-way model. */
    ofComponents?(components: Components, out: Float64Array): void;
    /** For an estimate that is itself a mean over replicates: what is taken from each. */
    ofReplicate?(sample: Sample, out: Float64Array): void;
  }
}

const roles = {
  response: option.text('The readings. By default the column that is not the group.'),
  group: option.text('The numbers that label the groups. By default the column with the fewest values.'),
};
const threshold = option.number('Readings above it are counted.').required();
export const multipliersOption = option
  .choice('The law of the multipliers. A tail count depends on it.', ['rademacher', 'normal', 'gamma'])
  .default('rademacher');

const EXCEEDANCES = [{ name: 'expected' }, { name: 'variance' }, { name: 'none' }];

export const GROUPED = { columns: [2, Infinity], gaps: true, irregular: true, minLength: 3 } as const;

function ignoresGroups({ resampler, interval, test }: Combination): string | undefined {
  if (resampler && !resampler.traits.includes('grouped')) return 'that resampler ignores the groups';
  return test || (interval && interval.id !== 'percentile')
    ? 'the replicates of a random-effects model serve only the percentile interval'
    : undefined;
}

type Input = Context<{ response?: string; group?: string }> & { readonly series: Series };

/** What the three estimators share. `again` is for any sample but the data. */
function oneWayModel({ series, options, settle }: Input) {
  const layout = layoutOf(series, options);
  const { response, group, rows, sizes } = layout;
  settle({ response: series.names[response], group: series.names[group] });
  const onData = new OneWayFit(layout).fit(series);
  const size = Math.max(...extent(gather(series.columns[response], rows)).map(Math.abs));
  if (!(Math.sqrt(onData.within / rows.length) > 8 * Number.EPSILON * size)) {
    throw new InputError({
      code: 'CONSTANT_SERIES',
      message: `${show(series.names[response])} does not vary within any group of ${show(series.names[group])}.`,
      hint: 'Check the roles of the columns. With no such variation, use one reading of each group.',
    });
  }
  const { mu, sv, se } = onData;
  const facts = { groups: sizes.length, mean: mu, betweenVariance: sv, withinVariance: se };
  return { layout, onData, facts, again: new OneWayFit(layout) };
}

function ofNormalModel(
  { onData, again }: ReturnType<typeof oneWayModel>,
  ofComponents: (components: Components, out: Float64Array) => void,
): Omit<Estimator, 'outputs'> {
  return {
    oneWay: () => onData,
    ofComponents,
    estimate: (sample, out) => ofComponents(again.fit(sample), out),
  };
}

export const oneWayComponents = Estimator.define({
  id: 'one-way-components',
  summary:
    'The mean of grouped readings and their variances between and within groups, by maximum likelihood.',
  source: 'Searle, Casella and McCulloch (1992)',
  options: roles,
  accepts: GROUPED,
  equivariance: 'affine',
  offers: ['oneWay', 'ofComponents'],
  refuses: ignoresGroups,
  prepare(context) {
    const model = oneWayModel(context);
    const { groups, betweenVariance } = model.facts;
    return {
      outputs: [
        { name: 'mean' },
        { name: 'betweenVariance', ...(betweenVariance === 0 && { flags: ['boundary'] }) },
        { name: 'withinVariance' },
      ],
      ...ofNormalModel(model, ({ mu, sv, se }, out) => {
        out[0] = mu;
        out[1] = sv;
        out[2] = se;
      }),
      details: () => ({ groups }),
    };
  },
});

export const exceedanceNormal = Estimator.define({
  id: 'exceedance-normal',
  summary: "How many of a group's readings exceed a threshold, if effects and errors are normal.",
  source: 'Solomon (1989)',
  example: 'exceedance-normal(threshold=80)',
  options: {
    ...roles,
    threshold,
    groupSize: option.integer("The number of readings; by default the data's mean, rounded.", {
      min: 1,
      max: 10_000,
    }),
  },
  accepts: GROUPED,
  // The threshold is in the units of the data.
  equivariance: 'none',
  offers: ['oneWay', 'ofComponents'],
  refuses: ignoresGroups,
  prepare(context) {
    const model = oneWayModel(context);
    const { threshold: h, groupSize = Math.min(10_000, Math.round(mean(model.layout.sizes))) } =
      context.options;
    context.settle({ groupSize });
    return {
      outputs: EXCEEDANCES,
      ...ofNormalModel(model, (components, out) => normalExceedances(components, h, groupSize, out)),
      details: () => model.facts,
    };
  },
});

export const exceedanceBootstrap = Estimator.define({
  id: 'exceedance-bootstrap',
  summary:
    "How many of a group's readings exceed a threshold, averaged over wild replicates. It is not consistent.",
  source: 'Thach (1998)',
  example: 'exceedance-bootstrap(threshold=80)',
  options: {
    ...roles,
    threshold,
    multipliers: multipliersOption,
    B: option.integer('The number of replicates to average.', { min: 1, max: 1e6 }).default(1000),
  },
  accepts: GROUPED,
  equivariance: 'none',
  offers: ['oneWay', 'ofReplicate'],
  refuses: ignoresGroups,
  prepare(context) {
    const { layout, onData, again, facts } = oneWayModel(context);
    const { threshold: h, multipliers, B } = context.options;
    context.warn(
      'NOT_CONSISTENT',
      'exceedance-bootstrap matches only two moments of the readings, and a count in a tail depends on their shape. Its bias does not vanish with more data.',
    );
    const random = context.random();
    const wild = new WildReadings(layout, MULTIPLIERS[multipliers]);
    const ofReplicate = exceedanceCounter(layout, h);
    const drawn = { columns: context.series.columns.map((column) => column.slice()) };
    const one = new Float64Array(EXCEEDANCES.length);
    return {
      outputs: EXCEEDANCES,
      estimate(sample, out) {
        wild.around(sample, again.fit(sample));
        out.fill(0);
        for (let b = 0; b < B; b++) {
          random.seek(b);
          wild.draw(random, drawn);
          ofReplicate(drawn, one);
          for (let k = 0; k < one.length; k++) out[k] += one[k];
        }
        for (let k = 0; k < one.length; k++) out[k] /= B;
      },
      oneWay: () => onData,
      ofReplicate,
      details: () => facts,
    };
  },
});
