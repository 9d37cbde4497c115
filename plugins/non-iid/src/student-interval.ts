import { capability, InputError, IntervalMethod, option, show, sideOption, tailOf } from '@lagkit/core';
import { normalQuantile } from '@lagkit/numerics/normal';
import { studentQuantile } from '@lagkit/numerics/special';

declare module '@lagkit/core' {
  interface Estimator {
    /** Those of its `standardErrors`, for Student's t. */
    errorDegrees?(): number;
  }
}

export const studentInterval = IntervalMethod.define({
  id: 'student-interval',
  summary: "The estimate, give or take Student's t times the estimator's own standard error. No resampling.",
  source: 'Student (1908)',
  options: {
    side: sideOption,
    degrees: option
      .number("The degrees of freedom: by default the estimator's. normal uses a normal quantile.", {
        min: 1,
        max: 1e7,
      })
      .or(option.choice('', ['normal'])),
  },
  assumes: ['independence'],
  needs: { estimator: ['standardErrors', 'errorDegrees'], resampler: false, replicates: false },
  prepare({ series, fit, options: { side, degrees = capability(fit, 'errorDegrees')() }, settle }) {
    settle({ degrees });
    const errors = new Float64Array(fit.value.length);
    capability(fit, 'standardErrors')(series, errors);
    const bad = errors.findIndex((se) => !(se >= 0 && se < Infinity));
    if (bad >= 0) {
      throw new InputError({
        code: 'NO_STANDARD_ERROR',
        message: `The standard error of ${show(fit.outputs[bad].name)} is undefined on these data.`,
        hint: 'Choose another formula for the variance, or the percentile interval.',
      });
    }
    return {
      infer({ level }) {
        const p = 1 - tailOf(level, side);
        const t = degrees === 'normal' ? normalQuantile(p) : studentQuantile(p, degrees);
        const limits = Array.from(errors, (se, j) => ({
          se,
          lower: side === 'upper' ? -Infinity : fit.value[j] - t * se,
          upper: side === 'lower' ? Infinity : fit.value[j] + t * se,
          ...(se === 0 && { flags: ['degenerate'] }),
        }));
        return { limits };
      },
    };
  },
});
