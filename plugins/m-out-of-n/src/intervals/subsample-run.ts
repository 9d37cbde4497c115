import {
  capability,
  InputError,
  option,
  type Context,
  type Details,
  type Driver,
  type Fit,
  type Replicator,
  type Resampler,
  type Run,
  type Series,
  type Task,
} from '@lagkit/core';
import { persistentPart } from '../resamplers/persistence.js';
import { byCount } from '../search/design.js';
import { coverageReplicator, type CoverageTask } from '../sizes/coverage-trial.js';
import type { Trials } from '../sizes/size-rule.js';
import { Law } from './law.js';
import type { Roots } from './roots.js';

export type Rate = number | 'estimate-rate';

export const rateOption = (description: string) =>
  option
    .number(`${description} With estimate-rate it comes from resamples of two sizes.`, { above: 0, max: 20 })
    .or(option.choice('', ['estimate-rate']));

/** The unscaled roots of the resamples of one size. */
interface Drawn {
  readonly size: number;
  readonly columns: readonly Float64Array[];
  /** Given if the resamples are all those possible. */
  readonly probabilities?: Float64Array;
}

export interface Calibrated extends Drawn {
  readonly n: number;
  /** One for each root. */
  readonly exponents: readonly number[];
  /** Whether simulation error enters. */
  readonly simulated: boolean;
  readonly details: Details;
}

interface Input extends Pick<Context<unknown>, 'warn' | 'note'> {
  readonly series: Series;
  readonly fit?: Fit;
  readonly resampler?: Resampler;
}

export interface RateOfRoots {
  /** The option that sets it. */
  readonly name: string;
  /** For all the roots, or for each. */
  readonly value: Rate | readonly number[];
  readonly supplied: boolean;
}

function checkMemory({ series, fit, warn }: Input, { name, value, supplied }: RateOfRoots): void {
  const part = persistentPart(series, fit as Fit);
  if (!part) return;
  if (supplied) {
    if (name === 'tau' && typeof value === 'number' && (fit as Fit).outputs.length > 1) {
      warn(
        'NEAR_UNIT_ROOT',
        `One tau serves all the estimates, but ${part} look like a trend or a unit root, under which an intercept and a slope converge at different rates. Give one tau for each.`,
      );
    }
    return;
  }
  throw new InputError({
    code: 'NEAR_UNIT_ROOT',
    message: `For window-subsampling the rate of convergence must be known, but ${part} look like a trend, a unit root or long memory, which change it.`,
    hint: `Try the diff transform, or give the rate as the option ${name} of the interval. Or use another resampler, such as m-out-of-n for independent errors, sieve or circular-block.`,
  });
}

function requireEnough(count: number, tail: number, windows: boolean): void {
  const needed = Math.ceil(1 / tail - 1e-9);
  if (count >= needed) return;
  throw new InputError({
    code: windows ? 'TOO_SHORT' : 'TOO_FEW_REPLICATES',
    message: `This level needs at least ${needed} ${windows ? 'windows' : 'replicates'}, but there are ${count}.`,
    hint: `${windows ? 'Use a smaller m or a longer series' : 'Ask for more replicates'}, or lower the level.`,
  });
}

/** What the methods that rescale subsamples share: the rate, the choice of m, and the roots at that m. */
export function subsampleRun(input: Input, roots: Roots, rate: RateOfRoots) {
  const plan = capability(input.resampler, 'subsampling')();
  const { n, centre } = plan;
  const { width } = roots;
  if (plan.kind === 'windows') checkMemory(input, rate);

  const replicator: Driver['replicator'] = (task): Replicator => {
    if (task?.name === 'coverage') return coverageReplicator(plan, roots, task as CoverageTask);
    const { sample, estimator, draw } = plan.at((task?.m ?? plan.m) as number);
    const measure = roots.measure(estimator);
    return {
      width,
      replicate(random, out, index) {
        draw(random, index);
        measure(sample, centre, out);
      },
    };
  };

  const enumerated = byCount((m): Drawn => {
    const { size, estimator, enumerate } = plan.at(m);
    const measure = roots.measure(estimator);
    const out = new Float64Array(width);
    const lists = Array.from({ length: width + 1 }, (): number[] => []);
    enumerate?.((sample, probability) => {
      measure(sample, centre, out);
      for (let j = 0; j < width; j++) lists[j].push(out[j]);
      lists[width].push(probability);
    });
    const columns = lists.map((list) => Float64Array.from(list));
    return { size, columns: columns.slice(0, width), probabilities: columns[width] };
  });

  /** `tail` is the smallest share of the resamples that must be told from none. */
  async function drawAt(run: Run, m: number, tail: number): Promise<Drawn> {
    const { size, count = run.replicates, enumerate } = plan.at(m);
    if (enumerate) return enumerated(m);
    requireEnough(count, tail, plan.kind === 'windows');
    // All sizes share one task's streams, so that they are compared on common random numbers.
    const task: Task | undefined = m === plan.m ? undefined : { name: 'size', m };
    return { size, columns: (await run.draw({ count, task })).columns };
  }

  const lawsOf = ({ size, columns, probabilities }: Drawn, exponents?: readonly number[]): Law[] =>
    columns.map((column, j) => {
      const factor = size ** (exponents?.[j] ?? 0);
      return new Law(
        column.map((root) => factor * roots.magnitude(root)),
        probabilities,
      );
    });

  /** With Q the level-quantile of an unscaled root at m = n^(1/2) and n^(3/4), the slope of -log Q on log m. */
  async function estimateRate(run: Run, tail: number): Promise<number[]> {
    const quantilesAt = async (power: number) => {
      const drawn = await drawAt(run, Math.max(plan.smallest, Math.round(n ** power)), tail);
      return { size: drawn.size, Q: lawsOf(drawn).map((law) => law.quantile(run.level)) };
    };
    const [small, large] = [await quantilesAt(0.5), await quantilesAt(0.75)];
    const exponents = small.Q.map((Q, j) => Math.log(Q / large.Q[j]) / Math.log(large.size / small.size));
    if (!exponents.every((exponent) => exponent > 0 && exponent < Infinity)) {
      throw new InputError({
        code: 'NO_RATE',
        message: `The rate cannot be estimated: from m = ${small.size} to ${large.size} the errors do not shrink, or are zero.`,
        hint: `Give it as the option ${rate.name}.`,
      });
    }
    input.warn(
      'ESTIMATED_RATE',
      `${rate.name} is estimated as ${exponents.map((each) => each.toFixed(2)).join(', ')}. That is often 0.1 or more from the truth, and the limits do not allow for it.`,
    );
    return exponents;
  }

  async function calibrate(run: Run, tail: number): Promise<Calibrated> {
    const { value } = rate;
    const given = typeof value === 'number' ? new Array<number>(width).fill(value) : value;
    const exponents = given === 'estimate-rate' ? await estimateRate(run, tail) : given;
    const trials: Trials = {
      level: run.level,
      stepwise: input.fit?.criterion?.().valuesAbove !== undefined,
      lawsAt: async (m) => lawsOf(await drawAt(run, m, tail), exponents),
      async coverage(design, count) {
        const task: CoverageTask = { name: 'coverage', ...design, exponents, level: run.level };
        return (await run.draw({ count, task })).columns;
      },
    };
    const { m, details } =
      typeof plan.m === 'number' ? { m: plan.m, details: {} } : await plan.m.choose(trials);
    const drawn = await drawAt(run, m, tail);
    if (m !== plan.m) input.note(`At level ${run.level} the rule chose m = ${drawn.size}.`);
    const windows = plan.at(m).count;
    return {
      ...drawn,
      n,
      exponents,
      simulated: !windows && !drawn.probabilities,
      details: {
        m: drawn.size,
        [rate.name]: typeof value === 'number' ? value : width > 1 ? exponents : exponents[0],
        ...(windows && { windows }),
        ...(drawn.probabilities && { outcomes: drawn.probabilities.length }),
        ...details,
      },
    };
  }
  return { kind: plan.kind, replicator, calibrate, lawsOf };
}
