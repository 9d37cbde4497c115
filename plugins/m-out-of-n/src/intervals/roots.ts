import { capability, type Estimator, type Fit, type Objective, type Sample } from '@lagkit/core';

/** Measures of how far a sample's estimate is from the truth. Times m^exponent, each has a limit law. */
export interface Roots {
  readonly width: number;
  /** Writes the roots of a sample, unscaled. */
  measure(estimator: Estimator): (sample: Sample, truth: Float64Array, out: Float64Array) => void;
  /** A root's distance from zero. */
  magnitude(root: number): number;
}

/** A gap of this share of a typical term is rounding. */
export const TIE = 1e-10;

/** For each set of parameters, max B less its profile at their true values. Below zero, the search for max B failed. */
export function criterionGaps({ unit }: Objective, targets: readonly (readonly number[])[]): Roots {
  return {
    width: targets.length,
    measure(estimator) {
      const objective = capability(estimator, 'criterion')();
      return (sample, truth, out) => {
        objective.load(sample);
        const maximum = objective.maximum();
        for (let t = 0; t < targets.length; t++) out[t] = maximum - objective.profile(targets[t], truth);
      };
    },
    // A profile above the maximum is itself a better maximum, which leaves no gap.
    magnitude: (gap) => (gap <= TIE * unit ? 0 : gap),
  };
}

/** Each estimate less its true value, perhaps over its standard error. An angle's error is in (-pi, pi]. */
export function estimateErrors(fit: Fit, studentize: boolean): Roots {
  const periods = fit.outputs.map((_, j) => fit.criterion?.().axis(j).period ?? 0);
  const width = periods.length;
  return {
    width,
    measure(estimator) {
      const standardErrors = studentize ? capability(estimator, 'standardErrors') : undefined;
      const se = new Float64Array(width).fill(1);
      return (sample, truth, out) => {
        estimator.estimate(sample, out);
        standardErrors?.(sample, se);
        for (let j = 0; j < width; j++) {
          const error = out[j] - truth[j];
          const turns = periods[j] && Math.ceil(error / periods[j] - 0.5);
          out[j] = (error - turns * periods[j]) / se[j];
        }
      };
    },
    magnitude: Math.abs,
  };
}
