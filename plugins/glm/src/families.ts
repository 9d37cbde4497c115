import { InputError, show, type Design } from '@lagkit/core';
import { gaussianFamily, logitFamily, poissonFamily, type GlmFamily } from '@lagkit/numerics/glm';
import { logGamma } from '@lagkit/numerics/special';

export const FAMILY_NAMES = ['binomial', 'poisson', 'quasipoisson', 'gaussian'] as const;
export type FamilyName = (typeof FAMILY_NAMES)[number];

export interface Family {
  readonly law: GlmFamily;
  /** Whether the dispersion is estimated, by Pearson's X^2 / (n - k). Otherwise it is 1. */
  readonly freeDispersion: boolean;
  /** The responses that it takes, and the same in words. */
  takes(y: number): boolean;
  readonly range: string;
  /** With all its constants. A quasi-likelihood has none. */
  logLikelihood?(y: Float64Array, deviance: number): number;
}

const isCount = (y: number): boolean => Number.isInteger(y) && y >= 0;
const saturatedPoisson = (y: number): number => (y > 0 ? y * Math.log(y) - y - logGamma(y + 1) : 0);

export const FAMILIES: Readonly<Record<FamilyName, Family>> = {
  binomial: {
    law: logitFamily,
    freeDispersion: false,
    takes: (y) => y === 0 || y === 1,
    range: '0 or 1',
    logLikelihood: (_, deviance) => -deviance / 2,
  },
  poisson: {
    law: poissonFamily,
    freeDispersion: false,
    takes: isCount,
    range: 'a count',
    logLikelihood: (y, deviance) => y.reduce((sum, count) => sum + saturatedPoisson(count), -deviance / 2),
  },
  quasipoisson: { law: poissonFamily, freeDispersion: true, takes: (y) => y >= 0, range: 'at least 0' },
  gaussian: {
    law: gaussianFamily,
    freeDispersion: true,
    takes: () => true,
    range: 'a number',
    logLikelihood: ({ length: n }, deviance) => -(n / 2) * (Math.log((2 * Math.PI * deviance) / n) + 1),
  },
};

/** Counts get the quasi-likelihood, since Poisson's fixed variance is rarely true. */
export const familyFor = (y: Float64Array): FamilyName =>
  y.every(FAMILIES.binomial.takes) ? 'binomial' : y.every(isCount) ? 'quasipoisson' : 'gaussian';

export function requireInRange(name: FamilyName, y: Float64Array, { response, rows }: Design): void {
  const bad = y.findIndex((value) => !FAMILIES[name].takes(value));
  if (bad < 0) return;
  const suited = FAMILY_NAMES.filter((other) => y.every(FAMILIES[other].takes));
  throw new InputError({
    code: 'BAD_RESPONSE',
    message: `In the ${name} family each response is ${FAMILIES[name].range}, but ${show(response.name)} is ${y[bad]} at observation ${rows[bad] + 1}.`,
    hint: `Check that this is the column to explain, or use the family ${suited.join(' or ')}.`,
  });
}
