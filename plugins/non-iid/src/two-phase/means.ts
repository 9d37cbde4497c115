import { Estimator, InputError, option, show, type Sample, type Series } from '@lagkit/core';
import { extent, gather, isConstant } from '@lagkit/numerics';
import { columnsFor, hasGaps, oneRegressor, requireComplete } from '../columns.js';
import { TwoPhaseMean, VARIANCES, type Kind, type Variance } from './mean-formulas.js';
import { ignoresPhases, phasesOf, type Phases } from './phases.js';

function requireDesign(series: Series, x: number, phases: Phases, N: number, knownMean?: number): void {
  requireComplete(series, x, 'it must be known on the whole first phase');
  const name = show(series.names[x]);
  if (N < series.length) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `The population size N is ${N}, but the sample has ${series.length} units.`,
      hint: 'Give the size of the whole population, or leave N out for an infinite one.',
    });
  }
  if (knownMean !== undefined && phases.firstOnly.length > 0) {
    throw new InputError({
      code: 'CONFLICTING_OPTIONS',
      message: `With knownMean there is one phase, but ${phases.firstOnly.length} rows have only ${name}.`,
      hint: 'Leave out those rows, or knownMean.',
    });
  }
  if (isConstant(gather(series.columns[x], phases.second))) {
    throw new InputError({
      code: 'CONSTANT_SERIES',
      message: `${name} is constant on the complete rows, so it says nothing of the response.`,
      hint: 'Use another column, or the plain mean.',
    });
  }
}

function requireRatio({ xb, dx }: TwoPhaseMean, name: string): void {
  const [low, high] = extent(dx);
  if (Math.abs(xb) > 1e-12 * (high - low)) return;
  throw new InputError({
    code: 'ESTIMATE_NOT_FINITE',
    message: `${show(name)} has mean zero on the complete rows, so there is no ratio.`,
    hint: 'Use two-phase-regression.',
  });
}

function twoPhaseMean(kind: Kind, summary: string, source: string) {
  const formulas: readonly Variance[] = VARIANCES[kind];
  return Estimator.define({
    id: `two-phase-${kind}`,
    summary,
    source,
    options: {
      response: option.text('The column whose mean is wanted. By default the one with gaps, or the first.'),
      regressors: oneRegressor('The cheap column, known on every row. By default the other.'),
      N: option.integer('The size of the population; by default infinite.', { min: 3, max: 1e15 }),
      knownMean: option.number("The population's mean of the cheap column, for a sample with one phase."),
      variance: option.choice('The formula for the variance.', formulas).default('v1'),
    },
    accepts: { columns: [2, Infinity], gaps: true, irregular: true, minLength: 3 },
    assumes: ['independence'],
    equivariance: kind === 'ratio' ? 'scale' : 'affine',
    offers: ['standardErrors', 'errorDegrees', 'phases'],
    refuses: ignoresPhases,
    prepare({ series, options, settle, warn }) {
      const { N = Infinity, knownMean, variance } = options;
      const { names } = series;
      const { response: y, regressors: x } = columnsFor(
        series,
        { response: options.response, regressors: options.regressors?.[0] },
        { response: (free) => free.find((j) => hasGaps(series.columns[j])) },
      );
      settle({ response: names[y], regressors: [names[x]] });
      const phases = phasesOf(series.columns[y]);
      requireDesign(series, x, phases, N, knownMean);

      const model = new TwoPhaseMean(kind, phases, N, knownMean);
      const fit = ({ columns }: Sample): number => model.fit(columns[x], columns[y]);
      fit(series);
      if (kind === 'ratio') requireRatio(model, names[x]);
      const slope = model.b;
      const variances = formulas.map((formula) => ({ formula, variance: model.variance(formula) }));
      const chosen = model.variance(variance);
      if (!(chosen >= 0 && chosen < Infinity)) {
        throw new InputError({
          code: 'NO_STANDARD_ERROR',
          message: `The variance ${variance} is ${chosen < 0 ? `negative, ${chosen.toPrecision(3)},` : 'undefined'} on these data.`,
          hint: 'Use variance=v0, which is never negative.',
        });
      }
      const unweighted = variance.startsWith('el') && !model.weigh();
      if (unweighted) {
        warn(
          'OUTSIDE_CONVEX_HULL',
          `The mean of ${show(names[x])} lies outside its range on the complete rows, so there are no empirical-likelihood weights. The variance is v1.`,
        );
      }
      return {
        outputs: [{ name: `mean(${names[y]})`, ...(unweighted && { flags: ['infeasible'] }) }],
        estimate(sample, out) {
          out[0] = fit(sample);
        },
        standardErrors(sample, out) {
          fit(sample);
          out[0] = Math.sqrt(model.variance(variance));
        },
        errorDegrees: () => phases.second.length - (kind === 'ratio' ? 1 : 2),
        phases: () => phases,
        details: () => ({
          completeRows: phases.second.length,
          [kind === 'ratio' ? 'ratio' : 'slope']: slope,
          variances: variances.filter((each) => Number.isFinite(each.variance)),
        }),
      };
    },
  });
}

export const twoPhaseRatio = twoPhaseMean(
  'ratio',
  'The mean of a column measured on a subsample, by its ratio to a column measured on every row.',
  'Rao and Sitter (1995); Thach (1998)',
);

export const twoPhaseRegression = twoPhaseMean(
  'regression',
  'The mean of a column measured on a subsample, by its regression on a column measured on every row.',
  'Sitter (1997); Thach (1998)',
);
