import {
  counted,
  InputError,
  option,
  roleOptions,
  rolesOf,
  show,
  smoothingOptions,
  type Context,
  type MomentConditions,
  type OptionValues,
  type Sample,
  type Series,
} from '@lagkit/core';
import { admits } from '@lagkit/numerics/inversion';
import { linearIv, linearRegression } from '../models/linear.js';
import { meanModel } from '../models/mean.js';
import { MomentModel, type Moments } from '../models/model.js';

const MAX_MOMENTS = 100;
/** Rows times moments times (parameters + 1): the numbers that a linear model keeps. */
const MAX_SIZE = 50_000_000;

const START = 'Where the search begins: a list, or in code an object that also names the parameters.';

export const problemOptions = {
  model: option.method(
    'The moment conditions, or in code a function. By default linear-iv if there are instruments, mean-model for a lone column, and otherwise linear-regression.',
    MomentModel,
  ),
  ...roleOptions,
  start: option
    .number(START)
    .list({ max: MAX_MOMENTS })
    .or(
      option.custom<Readonly<Record<string, number>>>(
        START,
        'an object of numbers',
        (value) => typeof value === 'object' && Object.values(value ?? {}).every(Number.isFinite),
      ),
    ),
  ...smoothingOptions,
};

export type ProblemContext = Context<OptionValues<typeof problemOptions>> & { readonly series: Series };

/** A moment model, checked against the series. */
export interface Problem {
  readonly model: MomentModel;
  readonly names: readonly string[];
  readonly start: Float64Array;
  /** T and r. */
  readonly rows: number;
  readonly count: number;
  /** The rows of the series that the rows of moments stand for: the last T. */
  readonly cases: Int32Array;
  conditionsOn(sample: Sample): MomentConditions;
}

const usesRoles = ({
  response,
  regressors,
  instruments,
  intercept,
}: Readonly<Record<string, unknown>>): boolean =>
  (response ?? regressors ?? instruments) !== undefined || intercept === false;

function modelOf({ series, options, use, settle }: ProblemContext): MomentModel {
  const isRegression = usesRoles(options) || series.names.length > 1;
  const spec =
    options.model ?? (options.instruments ? linearIv : isRegression ? linearRegression : meanModel)();
  settle({ model: spec });
  let asked = false;
  const roles = () => {
    asked = true;
    return rolesOf(series, options);
  };
  const model = use(MomentModel, spec, { series, roles });
  if (asked || !usesRoles(options)) return model;
  throw new InputError({
    code: 'INAPPLICABLE_OPTION',
    message: `The model ${spec.id} has no response, regressors, instruments or intercept.`,
    hint: 'Leave those out, and pass just the columns that the model takes.',
  });
}

function startOf(model: MomentModel, given: ProblemContext['options']['start']) {
  const named = given && !Array.isArray(given) ? (given as Record<string, number>) : undefined;
  const listed = named ? Object.values(named) : ((given as number[] | undefined) ?? model.start ?? []);
  const names = model.parameters ?? (named ? Object.keys(named) : listed.map((_, j) => `beta[${j + 1}]`));
  const start = Float64Array.from(names, (name, j) => (named ? named[name] : listed[j]));
  if (start.length > 0 && listed.length === names.length && !start.some(Number.isNaN) && admits(model, start))
    return { names, start };
  if (model.parameters?.length === 0)
    throw new InputError({
      code: 'BAD_ROLES',
      message: 'The model has no parameters.',
      hint: 'Add a regressor or the intercept.',
    });
  throw new InputError({
    code: listed.length > 0 ? 'BAD_OPTION' : 'MISSING_OPTION',
    message:
      listed.length > 0
        ? `The start, ${show(listed)}, is not an admissible value of the parameters ${show(names)}.`
        : 'The model does not say where its search begins.',
    hint: 'Give the option start one value for each parameter, within the bounds of the model.',
  });
}

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

const badMoments = (message: string): InputError =>
  new InputError({
    code: 'BAD_MOMENTS',
    message,
    hint: 'Return one array for each moment, all of one length, with one number for each observation.',
  });

/** What a model returned, as columns of one length. */
function columnsOf(moments: Moments): readonly ArrayLike<number>[] {
  if (!isList(moments) || moments.length === 0) throw badMoments(`The model returned ${show(moments)}.`);
  const columns = (typeof moments[0] === 'number' ? [moments] : moments) as readonly ArrayLike<number>[];
  if (columns.every((column) => isList(column) && column.length === columns[0].length)) return columns;
  throw badMoments('The moments that the model returned are not arrays of one length.');
}

function requireEstimable(g: readonly ArrayLike<number>[], p: number, observations: number): void {
  const [r, rows] = [g.length, g[0].length];
  if (rows > observations || (r > rows && r > observations / 2))
    throw badMoments(
      `The model returned ${counted(r, 'array')} of ${counted(rows, 'value')} for ${observations} observations.`,
    );
  if (r < p) {
    throw new InputError({
      code: 'NOT_IDENTIFIED',
      message: `${counted(r, 'moment')} cannot determine ${counted(p, 'parameter')}.`,
      hint: 'Add moments until there are as many as parameters.',
    });
  }
  if (r > MAX_MOMENTS || rows * r * (p + 1) > MAX_SIZE) {
    throw new InputError({
      code: 'MODEL_TOO_LARGE',
      message: `The model has ${rows} rows, ${counted(r, 'moment')} and ${counted(p, 'parameter')}. The limits are ${MAX_MOMENTS} moments, and ${MAX_SIZE} for rows x moments x (parameters + 1).`,
      hint: 'Use fewer moments, or a shorter series.',
    });
  }
  if (rows <= r + 1) {
    throw new InputError({
      code: 'TOO_SHORT',
      message: `The model needs at least ${r + 2} usable observations for ${counted(r, 'moment')}, but has ${rows}.`,
      hint: 'Supply a longer series, or use fewer moments or shorter lags.',
      details: { observations: rows, needed: r + 2 },
    });
  }
  g.forEach((column, i) => {
    const t = Array.prototype.findIndex.call(column, (value) => !Number.isFinite(value));
    if (t < 0) return;
    throw new InputError({
      code: 'BAD_MOMENTS',
      message: `At the start, moment ${i + 1} is ${show(column[t])} in row ${t + 1}.`,
      hint: 'Choose a start at which every moment is finite, and leave out the rows that lack a lag.',
    });
  });
}

export function problemOf(context: ProblemContext): Problem {
  const { series, options } = context;
  const model = modelOf(context);
  const { names, start } = startOf(model, options.start);
  const first = columnsOf(model.moments(start, ...series.columns));
  requireEstimable(first, names.length, series.length);
  const [count, rows] = [first.length, first[0].length];
  const skipped = series.length - rows;
  const { lower, upper, constraints, starts, affine, derivative } = model;

  const conditionsOn = ({ columns, rows: drawn }: Sample): MomentConditions => {
    const checked = (moments: Moments): readonly ArrayLike<number>[] => {
      const g = columnsOf(moments);
      if (g.length !== count || g[0].length !== rows)
        throw badMoments('The number of moments or of rows changed with the parameters.');
      return drawn ? g.map((column) => new Float64Array(drawn).map((row) => column[row - skipped])) : g;
    };
    return {
      lower,
      upper,
      constraints,
      starts,
      affine,
      moments: (beta) => checked(model.moments(beta, ...columns)),
      derivative: derivative && ((beta, j) => checked(derivative(beta, j, ...columns))),
    };
  };
  return {
    model,
    names,
    start,
    rows,
    count,
    cases: new Int32Array(rows).map((_, t) => skipped + t),
    conditionsOn,
  };
}
