import { counted, InputError, type Estimator, type Series } from '@lagkit/core';
import { emptyModel, orderOf, type LagPolynomial } from '@lagkit/numerics/autoregression';
import type { Voice } from '../estimators/describe.js';
import { fitterOf, isRule, planOf, spareRows, type Fitting } from '../estimators/methods.js';
import { Products } from '../fitting/products.js';
import type { Criterion } from '../model/likelihood.js';
import { fitEverySubset, forEachSubset } from './exhaustive.js';
import { Ranking, type Candidate } from './ranking.js';
import { spaceOf, type Space, type SpaceOptions } from './space.js';
import { searchStepwise } from './stepwise.js';

export interface SearchOptions extends SpaceOptions {
  readonly criterion?: Criterion;
  /** How many of the best to report. */
  readonly keep?: number;
  /** How many of the best to fit again by maximum likelihood. They are then the ones reported. */
  readonly refit?: number;
}

export interface Findings {
  /** Best first, and never empty. */
  readonly best: readonly Candidate[];
  readonly criterion: Criterion;
  readonly space: Space;
  readonly counts: Pick<Ranking, 'tried' | 'nonCausal' | 'unusable'> & { readonly cells?: number };
}

function fitOne(products: Products, fitting: Fitting, lags: readonly number[]): LagPolynomial | undefined {
  const { n, d } = products;
  if (n - orderOf({ lags }) < spareRows(fitting.method, lags.length, d)) return undefined;
  const model = emptyModel(lags, d);
  return fitterOf(fitting, lags, d).fit(products, model) ? model : undefined;
}

/** Puts the candidates to the ranking. Returns the number of cells, if they share a table. */
function explore(products: Products, fitting: Fitting, space: Space, ranking: Ranking): number | undefined {
  const { method, recursion = 'lattice' } = fitting;
  const { free, forced, maxSize } = space;
  if (space.shared && isRule(method)) {
    return fitEverySubset(products, { ...space, rule: method, recursion }, (lags, model) => {
      if (forced.every((lag) => lags.includes(lag))) ranking.add(model);
    });
  }
  const score = (lags: readonly number[], toBeat?: number) =>
    ranking.add(fitOne(products, fitting, lags), toBeat);
  if (space.strategy === 'stepwise') searchStepwise(free, forced, maxSize, score);
  else {
    for (let size = 0; size + forced.length <= maxSize; size++) {
      forEachSubset(free.length, size, (members) =>
        score([...forced, ...members.map((member) => free[member - 1])].sort((a, b) => a - b)),
      );
    }
  }
  return undefined;
}

/** Ranks sets of lags by a criterion on the exact likelihood. Fits that are not causal are dropped, and counted. */
export function searchLags(series: Series, fitting: Fitting, options: SearchOptions): Findings {
  const { criterion = 'aicc', keep = 5, refit = 0 } = options;
  const space = spaceOf(series, fitting, options);
  const reach = [...space.free, ...space.forced];
  const products = new Products(reach, series.columns.length, fitting.demean).load(series.columns);
  const rankingOf = (count: number) => new Ranking(products, criterion, count, Math.max(...reach));

  const ranking = rankingOf(refit || keep);
  const cells = explore(products, fitting, space, ranking);
  const { tried, nonCausal, unusable } = ranking;
  let { best } = ranking;
  if (refit > 0) {
    const refitted = rankingOf(keep);
    for (const { lags } of best) {
      const model = emptyModel(lags, products.d);
      if (planOf({ ...fitting, method: 'mle' }, lags, series).fitter.fit(products, model))
        refitted.add(model);
    }
    ({ best } = refitted);
  }
  if (best.length > 0) return { best, criterion, space, counts: { tried, nonCausal, unusable, cells } };
  throw new InputError({
    code: 'NO_USABLE_MODEL',
    message: `No usable model is among ${counted(tried, 'set')} of lags: ${nonCausal} not causal, and ${unusable} singular or too large for ${series.length} observations.`,
    hint: 'Force fewer lags, try the diff transform, or supply a longer series.',
  });
}

/** Adds what a search found to an estimator's details. */
export function withFindings(estimator: Estimator, findings: () => Findings, { note }: Voice): Estimator {
  return {
    ...estimator,
    details() {
      const { best, criterion, space, counts } = findings();
      const { maxLag, strategy } = space;
      const exhaustive = strategy === 'exhaustive';
      const how = exhaustive
        ? `from all ${counts.tried} allowed subsets`
        : 'in a stepwise search, which is not exhaustive,';
      note(
        `The lags were chosen by ${criterion.toUpperCase()} ${how} of the lags up to ${maxLag}. Standard errors and intervals take them as given.`,
      );
      const { cells, ...always } = counts;
      return {
        ...estimator.details?.(),
        candidates: best.map(({ lags, score, m2LogLikML }) => ({
          lags,
          [criterion]: score,
          difference: score - best[0].score,
          m2LogLikML,
        })),
        search: { maxLag, exhaustive, ...always, ...(cells !== undefined && { cells }) },
      };
    },
  };
}
