// Cells for the coverage of a 95% region or interval. A target is the figure of an independent program.
import { createKit } from 'lagkit';
import { near } from '../cells.mjs';
import { averages, within } from './m-out-of-n.mjs';

export const kit = createKit({ workers: 1 });
const RUNS = 500;
export const cell = (name, value, target) => near(name, value, target, target < 0.85 ? 0.07 : 0.05);
export const rows = (options) => `m-out-of-n(${options}, assumeIndependent=true)`;

export async function region(name, target, simulate, request) {
  const holds = async (data, seed) => (await kit.test(data, { ...request, seed })).details.contains;
  cell(name, (await averages(RUNS, simulate, holds))[0], target);
}

export async function interval(name, target, simulate, request, runs = RUNS) {
  const holds = async (data, seed) => within((await kit.infer(data, { ...request, seed })).estimates[0], 0);
  cell(name, (await averages(runs, simulate, holds))[0], target);
}
