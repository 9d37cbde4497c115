import { defineRole, option, type MomentConditions, type Roles, type Series } from '@lagkit/core';

/** One array for each moment, with one value for each row. A single moment may be a plain array. */
export type Moments = readonly ArrayLike<number>[] | ArrayLike<number>;

/** g(beta) on the whole series, which comes as one argument for each column. Return NaN where beta is not admissible. */
export type MomentFunction = (beta: Float64Array, ...columns: Float64Array[]) => Moments;

export interface MomentModelInput {
  readonly series: Series;
  /** The response, regressors and instruments that the user named, for a model that has a use for them. */
  roles(): Roles;
}

/** A model given by E g_t(beta) = 0. Its functions must not change the columns, and may reuse the arrays that they return. */
export interface MomentModel extends Pick<
  MomentConditions,
  'lower' | 'upper' | 'constraints' | 'starts' | 'affine'
> {
  /** By default beta[1], beta[2] and so on. */
  readonly parameters?: readonly string[];
  /** Where the search begins. Without it, the estimator's option `start` is required. */
  readonly start?: readonly number[];
  readonly moments: MomentFunction;
  /** The derivative of g with respect to one parameter. By default it is taken by differences. */
  derivative?(beta: Float64Array, parameter: number, ...columns: Float64Array[]): Moments;
  /** For a model that recombines its moments for accuracy: turns their multipliers into those of the moments as stated. */
  statedMultipliers?(gamma: readonly number[]): number[];
}

/** The extension point for models given by moment conditions. */
export const MomentModel = defineRole<'moment-model', MomentModelInput, MomentModel>('moment-model', {
  gaps: false,
  irregular: false,
  constant: false,
});

/** Lets a plain function stand where a moment model is expected. */
export const functionModel = MomentModel.define({
  id: 'function',
  summary: "A user's own moment conditions.",
  source: 'The user',
  adopts: 'moments',
  options: {
    moments: option
      .custom<MomentFunction>(
        'The function. JSON cannot hold it, so give it again on a replay.',
        'a function',
        (value) => typeof value === 'function',
      )
      .required(),
  },
  prepare: ({ options: { moments } }) => ({
    // The function gets copies, so it is free to work in place.
    moments: (beta, ...columns) => moments(beta.slice(), ...columns.map((column) => column.slice())),
  }),
});
