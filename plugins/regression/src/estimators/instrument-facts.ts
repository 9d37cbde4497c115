import { show, type Context, type Details } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { GrowingQr } from '@lagkit/numerics/linalg';
import { chiSquareTail, fTail } from '@lagkit/numerics/special';
import type { Problem } from '../model/problem.js';

/** Below this first-stage F, instruments are commonly called weak (Staiger and Stock 1997). */
const WEAK = 10;

/** The F test of adding columns to a regression, and the residuals with them; no test if none adds anything. */
function addition(y: Float64Array, kept: readonly Float64Array[], added: readonly Float64Array[]) {
  const qr = new GrowingQr(y.length, kept.length + added.length);
  qr.factorise(kept);
  for (const column of added) qr.add(column);
  const [residuals, coordinates] = [y.slice(), new Float64Array(qr.rank)];
  const rss = qr.project(y, residuals, coordinates);
  const gained = coordinates.subarray(kept.length);
  const [numerator, denominator] = [gained.length, y.length - qr.rank];
  const value = dot(gained, gained) / numerator / (rss / denominator);
  const sound = numerator > 0 && denominator > 0;
  return { residuals, test: sound ? { value, pValue: fTail(value, numerator, denominator) } : undefined };
}

/** A statistic that tests the moments beyond those needed; nothing where there are none. */
export function overidentification(name: string, value: number, { x, z }: Problem): Details {
  const degreesOfFreedom = z.length - x.length;
  return degreesOfFreedom > 0
    ? { [name]: { value, degreesOfFreedom, pValue: chiSquareTail(value, degreesOfFreedom) } }
    : {};
}

/** The first-stage F of each regressor that is not an instrument, and the test of Wu (1973) and Hausman (1978). */
export function instrumentFacts({ layout, x, y, z }: Problem, warn: Context<unknown>['warn']): Details {
  const { names } = layout;
  const instruments = layout.instruments.map(({ name }) => name);
  const exogenous = z.filter((_, i) => names.includes(instruments[i]));
  const excluded = z.filter((column) => !exogenous.includes(column));
  const stages = names.flatMap((name, j) =>
    instruments.includes(name) ? [] : { name, ...addition(x[j], exogenous, excluded) },
  );
  if (stages.length === 0) return {};
  for (const { name, test } of stages) {
    if (!test || test.value >= WEAK) continue;
    warn(
      'WEAK_INSTRUMENTS',
      `The first-stage F of ${show(name)} is ${test.value.toPrecision(3)}, below ${WEAK}, so the estimate is biased towards least squares and its limits may mislead. Find stronger instruments.`,
    );
  }
  const wuHausmanF = addition(
    y,
    x,
    stages.map(({ residuals }) => residuals),
  ).test;
  return {
    firstStageF: stages.map(({ name, test }) => ({ name, ...test })),
    ...(wuHausmanF && { wuHausmanF }),
  };
}
