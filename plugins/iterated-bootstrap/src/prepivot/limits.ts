import { InputError, tailOf, type Inference, type Limits, type Run, type Side } from '@lagkit/core';
import { isConstant, variance } from '@lagkit/numerics';
import {
  isExtreme,
  pick,
  pointInterval,
  requireReplicates,
  saturated,
  sortedCopy,
  type Warn,
} from '../conventions.js';
import { countInner, judgeFailures } from '../nesting.js';
import { shareAtMost, type Observed, type Prepivoting } from './prepivoting.js';
import type { Searches } from './replicators.js';

/** One limit to find: the true value is below it with chance `a`. */
interface Wanted {
  readonly own: Observed;
  readonly end: 'lower' | 'upper';
  readonly a: number;
}

interface Found {
  readonly limit: number;
  readonly flag?: 'saturated' | 'boundary';
  readonly path?: readonly number[];
}

const spreadOf = ({ replicates }: Observed): number => Math.sqrt(variance(replicates));

/** A bracket grows from one standard error by at most so many doublings, and then shrinks to this share of one. */
const [DOUBLINGS, PRECISION] = [30, 1e-3];

/** The gamma at which a root that falls with gamma crosses `target`. Where it equals the target, the outer end. */
async function bisect(
  method: Prepivoting,
  { own, end }: Wanted,
  rootAt: (gamma: number) => Promise<number>,
  target: number,
): Promise<Found> {
  const slack = end === 'lower' ? 1e-12 : -1e-12;
  const isLow = async (gamma: number): Promise<boolean> => (await rootAt(gamma)) > target + slack;
  const rises = await isLow(own.value);
  let width = (rises ? 1 : -1) * spreadOf(own);
  let near = own.value;
  let halvings = -Math.log2(PRECISION);
  for (let doubled = 0; (await isLow(near + width)) === rises; doubled++, halvings++) {
    if (doubled === DOUBLINGS) return { limit: width * Infinity, flag: 'boundary' };
    near += width;
    width *= 2;
  }
  for (; halvings > 0; halvings--) {
    width /= 2;
    if ((await isLow(near + width)) === rises) near += width;
  }
  return method.reaches(own, near + width) ? { limit: near + width / 2 } : { limit: near, flag: 'boundary' };
}

/** A limit solves root(gamma) = 1 - a. After uniform prepivoting, that is R(X, gamma) = a quantile of R(X*, truth). */
async function solve(method: Prepivoting, run: Run, wanted: Wanted): Promise<Found> {
  const { own, a } = wanted;
  const rootAt = (gamma: number) => method.rootAt(run, own, gamma);
  if (method.weighting === 'none') return bisect(method, wanted, rootAt, 1 - a);
  if (method.weighting === 'weighted') {
    const prepivoted = async (gamma: number): Promise<number> => {
      const law = await method.lawAt(run, own, gamma);
      return law ? shareAtMost(law, await rootAt(gamma)) : method.beyondReach(own, gamma);
    };
    return bisect(method, wanted, prepivoted, 1 - a);
  }
  const q = pick(own.roots, 1 - a);
  const { root } = method;
  const count = own.pivots.length;
  const found =
    root.name === 'inverse'
      ? await bisect(method, wanted, rootAt, Math.max(0.5 / count, Math.min(1 - 0.5 / count, q)))
      : { limit: root.solve(own.pivots, own, q) };
  return root.name !== 'normal' && isExtreme(count, q) ? { ...found, flag: 'saturated' } : found;
}

/** A search counts as pressing on the edge when this share of its last steps met it. */
const PRESSING = 0.01;

/** Every limit by its own stochastic search, from the percentile limit. */
async function search(
  run: Run,
  observed: readonly Observed[],
  wanted: readonly Wanted[],
  steps: number,
  warn: Warn,
): Promise<Found[]> {
  if (wanted.length === 0) return [];
  const searches: Searches = {
    steps,
    observed: observed.map(({ value, se, pivots }) => ({ value, se, pivots: Array.from(pivots) })),
    limits: wanted.map(({ own, a }) => {
      const side = Math.sign(a - 0.5);
      const reach = side * (pick(sortedCopy(own.replicates), a) - own.value);
      return { output: own.output, a, start: own.value + side * Math.max(reach, 0.1 * spreadOf(own)) };
    }),
  };
  const { columns } = await run.draw({ count: wanted.length, task: { name: 'search', searches } });
  countInner(columns, warn);
  const [pressed, failed] = columns.slice(-4);
  judgeFailures(Math.max(...failed), steps, 'steps of a search', warn);
  return wanted.map((_, i) => {
    const path = columns.slice(0, -4).map((column) => column[i]);
    return {
      limit: path[path.length - 1],
      path,
      flag: pressed[i] > PRESSING * path.length ? 'boundary' : undefined,
    };
  });
}

function requireSearchable(tail: number): void {
  if (Math.abs(tail - 0.5) >= 0.05 - 1e-12) return;
  throw new InputError({
    code: 'BAD_LEVEL',
    message: 'The steps of the Robbins-Monro search blow up for a limit so near the median.',
    hint: 'Raise the level, or use search=bisection.',
  });
}

function warnOfEdge(warn: Warn): void {
  warn(
    'LIMIT_AT_EXTREME',
    'A limit presses on the edge of the values that weights on these observations can give, so the interval is probably too short. Tilting cannot leave the range of the data.',
  );
}

/** The limits of every output in turn: by bisection or a quantile, or with `steps` by stochastic search. */
export async function limitsOf(
  method: Prepivoting,
  run: Run,
  { side, steps }: { readonly side: Side; readonly steps?: number },
  warn: Warn,
): Promise<Inference> {
  const tail = tailOf(run.level, side);
  requireReplicates(run.replicates, tail);
  if (steps) requireSearchable(tail);
  const observed = await method.observe(run);
  const ends = side === 'both' ? (['lower', 'upper'] as const) : [side];
  const varying = observed.filter(({ replicates }) => !isConstant(replicates));
  const wanted = varying.flatMap((own) =>
    ends.map((end) => ({ own, end, a: end === 'lower' ? tail : 1 - tail })),
  );

  const found = steps ? await search(run, observed, wanted, steps, warn) : [];
  if (!steps) for (const each of wanted) found.push(await solve(method, run, each));
  const solved = wanted.map((each, i) => ({ ...each, ...found[i] }));
  for (const each of solved)
    if (!each.flag && (await method.isUnresolved(run, each.own, each.limit))) each.flag = 'saturated';

  const limits = observed.map((own): Limits => {
    if (!varying.includes(own)) return pointInterval(own.name, own.replicates[0], warn);
    const mine = solved.filter((each) => each.own === own);
    const flags = [...new Set(mine.flatMap(({ flag }) => flag ?? []))];
    if (flags.includes('saturated')) saturated(warn);
    if (flags.includes('boundary')) warnOfEdge(warn);
    return {
      se: spreadOf(own),
      lower: -Infinity,
      upper: Infinity,
      ...Object.fromEntries(mine.map(({ end, limit }) => [end, limit])),
      ...(flags.length > 0 && { flags }),
    };
  });
  const pathsOf = (own: Observed) =>
    Object.fromEntries(solved.filter((each) => each.own === own).map(({ end, path }) => [end, path]));
  return {
    limits,
    details: steps ? { searchPaths: Object.fromEntries(varying.map((own) => [own.name, pathsOf(own)])) } : {},
    distributions: observed.map(({ replicates }) => replicates),
  };
}
