import { createKit, definePlugin, InputError } from '@lagkit/core';
import { code, groupBy, table } from './markdown.mjs';

/** A test of whether the kit's own planner accepts a request. Nothing is computed: every method stops at `prepare`. */
function planner(plugins) {
  const prepare = () => {
    throw new InputError({ code: 'ACCEPTED', message: '', hint: '' });
  };
  const stopping = ({ declaration }) =>
    definePlugin({
      ...declaration,
      methods: declaration.methods?.map(({ definition }) => ({ definition: { ...definition, prepare } })),
    });
  const kit = createKit({ plugins: plugins.map(stopping) });
  const column = (j) => Array.from({ length: 200 }, (_, t) => 2 + Math.sin(t * t + j));

  return async (verb, methods) => {
    const width = Math.max(...methods.map(({ accepts }) => accepts.minColumns));
    const columns = Object.fromEntries(Array.from({ length: width }, (_, j) => [`x${j}`, column(j)]));
    const request = Object.fromEntries(methods.map(({ role, example }) => [role, example]));
    return kit[verb]({ columns }, request).catch((error) => error.code === 'ACCEPTED');
  };
}

/** Names the methods, or those left out if they are fewer. */
function listing(some, all) {
  const names = (methods) => methods.map(({ id }) => code(id)).join(', ');
  const others = all.filter((info) => !some.includes(info));
  if (some.length === 0) return 'none';
  if (others.length === 0) return 'all';
  return others.length + 1 < some.length ? `all but ${names(others)}` : names(some);
}

async function filter(items, test) {
  const kept = [];
  for (const item of items) if (await test(item)) kept.push(item);
  return kept;
}

/** One row for each set of methods that have the same partners. */
function grouped(header, rows) {
  const groups = groupBy(rows, ([, ...partners]) => partners.join('|'));
  return table(
    header,
    groups.map(([, group]) => [group.map(([id]) => code(id)).join(', '), ...group[0].slice(1)]),
  );
}

async function tablesFor(verb, accepts, methods) {
  const usable = (role) =>
    filter(
      methods.filter((info) => info.role === role),
      (info) => role !== 'estimator' || accepts(verb, [info]),
    );
  const [estimators, resamplers, intervals] = [
    await usable('estimator'),
    await usable('resampler'),
    await usable('interval'),
  ];
  const partnersOf = async (info) => filter(estimators, (estimator) => accepts(verb, [estimator, info]));

  const intervalRows = [];
  const takers = new Map();
  for (const interval of intervals) {
    const partners = await partnersOf(interval);
    if (partners.length > 0) takers.set(interval, partners);
  }
  const resamplerRows = [];
  const served = new Map([...takers.keys()].map((interval) => [interval, []]));
  const used = [];
  for (const resampler of resamplers) {
    const partners = await partnersOf(resampler);
    if (partners.length === 0) continue;
    used.push(resampler);
    resamplerRows.push([resampler.id, listing(partners, estimators)]);
    for (const [interval, own] of takers) {
      if (interval.needs.resampler === false) continue;
      for (const estimator of partners.filter((each) => own.includes(each))) {
        if (!(await accepts(verb, [estimator, resampler, interval]))) continue;
        served.get(interval).push(resampler);
        break;
      }
    }
  }
  for (const [interval, partners] of takers)
    intervalRows.push([interval.id, listing(partners, estimators), listing(served.get(interval), used)]);

  return [
    `Estimators: ${estimators.map(({ id }) => code(id)).join(', ')}.`,
    grouped(['Resampler', 'Estimators'], resamplerRows),
    grouped(['Interval method', 'Estimators', 'Resamplers'], intervalRows),
  ];
}

/** The tables of what combines with what. */
export async function combinations(plugins, methods) {
  const accepts = planner(plugins);
  const predicts = ({ needs }) => needs.estimator && needs.estimator.includes('forecaster');
  return [
    '### Confidence intervals',
    ...(await tablesFor(
      'infer',
      accepts,
      methods.filter((info) => !predicts(info)),
    )),
    '### Forecasts',
    ...(await tablesFor('forecast', accepts, methods)),
  ].join('\n\n');
}
