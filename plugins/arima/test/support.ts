import arima from '@lagkit/arima';
import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import regression from '@lagkit/regression';
import sieve from '@lagkit/sieve';
import { examplePath, readColumns } from '../../../test/support/index.js';

export const plugins = [arima, blocks, intervals, regression, sieve];
export const kit = createKit({ plugins });
export const huron = readColumns(examplePath('lake-huron')).level;
export const airline = readColumns(examplePath('air-passengers')).lpass;
export const roads = readColumns(examplePath('road-casualties'));

export const column = ({ estimates }, key = 'value') => estimates.map((row) => row[key]);
export const codes = ({ warnings }) => warnings.map(({ code }) => code);
/** Rows count from 1. */
export const without = (y, rows) => y.map((value, t) => (rows.includes(t + 1) ? NaN : value));
export const analytic = (data, estimator, horizon, rest = {}) =>
  kit.forecast(data, { estimator, horizon, interval: 'box-jenkins', ...rest });
