import { show, type Context, type Row } from '@lagkit/core';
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
  const sound = numerator > 0 && denominator > 0 && Number.isFinite(value);
  return { residuals, test: sound ? { value, pValue: fTail(value, numerator, denominator) } : undefined };
}

/**
 * The tests of the instruments, as rows: of the moments beyond those needed, if there are any, by the statistic given;
 * of each first stage; and of whether least squares would have done (Wu 1973; Hausman 1978).
 */
export function instrumentTests(
  { layout, x, y, z }: Problem,
  overidentification: { readonly name: string; readonly value: number },
  warn: Context<unknown>['warn'],
): Row[] {
  const { names } = layout;
  const instruments = layout.instruments.map(({ name }) => name);
  const exogenous = z.filter((_, i) => names.includes(instruments[i]));
  const excluded = z.filter((column) => !exogenous.includes(column));
  const stages = names.flatMap((name, j) =>
    instruments.includes(name) ? [] : { name, ...addition(x[j], exogenous, excluded) },
  );

  const rows: Row[] = [];
  const spare = z.length - x.length;
  const { name: statistic, value } = overidentification;
  if (spare > 0)
    rows.push({ name: `${statistic} (${spare} df)`, value, pValue: chiSquareTail(value, spare) });
  for (const { name, test } of stages) {
    if (!test) continue;
    rows.push({ name: `first-stage F (${name})`, ...test });
    if (test.value >= WEAK) continue;
    warn(
      'WEAK_INSTRUMENTS',
      `The first-stage F of ${show(name)} is ${test.value.toPrecision(3)}, below ${WEAK}, so the estimate is biased towards least squares and its limits may mislead. Find stronger instruments.`,
    );
  }
  const { test } = addition(
    y,
    x,
    stages.map(({ residuals }) => residuals),
  );
  return test ? [...rows, { name: 'Wu-Hausman F', ...test }] : rows;
}
