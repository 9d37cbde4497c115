import type { DesignArrays } from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import { Irls, type GlmFamily } from '@lagkit/numerics/glm';

/** The least deviance with coefficient j held at a value, which enters as an offset. NaN if that fit fails. */
export function profileDeviance(law: GlmFamily, { y, x }: DesignArrays, intercept: boolean) {
  const irls = new Irls(law, y.length, x.length - 1);
  return (j: number, value: number): number => {
    // A free intercept absorbs the column's level, which would otherwise cost digits.
    const level = intercept && j > 0 ? mean(x[j]) : 0;
    const offset = x[j].map((entry) => value * (entry - level));
    return irls.fit(y, x.toSpliced(j, 1), undefined, offset) === 'converged' ? irls.deviance(y) : NaN;
  };
}
