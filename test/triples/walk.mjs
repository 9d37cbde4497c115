import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';
import { examplePath, readColumns } from '../support/data.mjs';

const LENGTH = 80;
const REPLICATES = 39;
/** Replicates at each level of a double bootstrap. */
const NESTED = 10;

/** For estimators that need a design of their own, by id: an example file. */
const DESIGNS = {
  'surrogate-logistic': 'surrogate',
  'two-phase-ratio': 'cities',
  'two-phase-regression': 'cities',
  deming: 'two-assays',
  'one-way-components': 'rails',
  'exceedance-normal': 'rails',
  'exceedance-bootstrap': 'rails',
};

/** Well-behaved data for an estimator: as many positive, related columns as it needs. */
function dataFor({ id, accepts, options, traits }) {
  // A model of the variance is not identified on a series whose variance is constant.
  if (traits.includes('volatility')) return readColumns(examplePath('dem2gbp')).ret.slice(0, 200);
  if (DESIGNS[id]) return { columns: readColumns(examplePath(DESIGNS[id])) };
  const random = randomStreams('triples');
  const regresses = options.some(({ name }) => name === 'response');
  const count = Math.min(accepts.maxColumns ?? Infinity, Math.max(accepts.minColumns, regresses ? 2 : 1));
  const n = Math.max(LENGTH, accepts.minLength);
  const common = simulateArma(random, { n, ar: [0.4] });
  const column = () => simulateArma(random, { n, ar: [0.4] }).map((own, t) => 10 + own + common[t]);
  return {
    columns: Object.fromEntries(['y', 'x', 'z', 'w'].slice(0, count).map((name) => [name, column()])),
  };
}

/** A second search in each refit takes time, and has no bearing on which methods combine. */
const quickest = ({ id, example, options }) =>
  options.some(({ name }) => name === 'restart') ? `${id}(truncation=20, restart=false)` : example;

function faultOfResult({ estimates }) {
  const unsound = estimates.find(({ value, lower, upper, flags = [] }) => {
    if (flags.length > 0) return lower > upper || [value, lower, upper].some(Number.isNaN);
    return !([value, lower, upper].every(Number.isFinite) && lower <= upper);
  });
  return unsound && `gave ${JSON.stringify(unsound)}`;
}

/** Whether a refusal names a triple that ran, or a method of one; or another verb, if the estimator has no interval. */
function namesCure(text, ran) {
  if (ran.size === 0) return /\b(fit|forecast|test)\b/.test(text);
  const advice = /This would work: (.*)\.$/.exec(text)?.[1].split(', ');
  if (advice)
    return ran.has(
      advice
        .filter((part) => !part.startsWith('estimator'))
        .sort()
        .reverse()
        .join(', '),
    );
  const words = new Set(text.match(/[\w-]+/g));
  return [...ran].some((label) => label.split(', ').some((part) => words.has(part.split(' ')[1])));
}

/**
 * Tries one estimator with every resampler (and with none) and every interval method. Each triple must give finite,
 * ordered limits or flag why not; or be refused before any replicate, naming a triple that does work.
 */
export async function walk(kit, estimator, data = dataFor(estimator)) {
  const methods = kit.list();
  const ofRole = (role) => methods.filter((method) => method.role === role);
  const isNested = (method) => method.options.some(({ name }) => name === 'inner');
  function named(method) {
    if (!method) return undefined;
    if (method.options.some(({ required }) => required)) return method.example;
    // The data are autocorrelated, which would keep a method for independent rows from being tried at all.
    const trusting = method.options.some(({ name }) => name === 'assumeIndependent');
    return {
      id: method.id,
      options: { ...(isNested(method) && { inner: NESTED }), ...(trusting && { assumeIndependent: true }) },
    };
  }
  const { offers } = estimator;
  const isSearched =
    offers.includes('shockModel') && !['valueUnder', 'sandwich'].some((name) => offers.includes(name));
  const faults = [];
  const ran = new Set();
  const refusals = new Map();

  for (const interval of ofRole('interval')) {
    const { resampler: takes, replicates: draws } = interval.needs;
    for (const resampler of [...ofRole('resampler'), ...(takes === false ? [undefined] : [])]) {
      const label = `${resampler ? `resampler ${resampler.id}, ` : ''}interval ${interval.id}`;
      // A model fitted by search takes seconds to nest, and fails too often on so few values. With too few
      // replicates the triple is planned and prepared, and then stops.
      const unaffordable = isNested(interval) && isSearched;
      const replicates = unaffordable ? 2 : isNested(interval) ? NESTED : REPLICATES;
      let computed = false;
      const request = {
        estimator: quickest(estimator),
        resampler: named(resampler),
        interval: named(interval),
        replicates: [draws, resampler?.needs.replicates, estimator.needs.replicates].includes(false)
          ? undefined
          : replicates,
        level: 0.8,
        seed: 1,
        onProgress: () => (computed = true),
      };
      try {
        const fault = faultOfResult(await kit.infer(data, request));
        if (fault) faults.push(`${label}: ${fault}`);
        else ran.add(label);
      } catch (error) {
        if (unaffordable && error.code === 'TOO_FEW_REPLICATES') ran.add(label);
        else if (computed || error.name !== 'InputError')
          faults.push(`${label}: ${error.code}: ${error.message}`);
        else refusals.set(label, `${error.message} ${error.hint}`);
      }
    }
  }
  for (const [label, text] of refusals)
    if (!namesCure(text, ran)) faults.push(`${label}: no cure in: ${text}`);
  return { faults, ran: ran.size };
}
