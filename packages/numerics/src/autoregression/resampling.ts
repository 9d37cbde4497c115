import { gather } from '../rows.js';
import { heap, kernels, Workspace } from '../simd/runtime.js';
import { orderOf, type LagPolynomial } from './model.js';
import { continueSeries } from './prediction.js';
import { runAutoregression } from './simulation.js';

/** Runs a model from its mean on the shocks in rows `picks` of a pool, and writes the last values, one array a column. */
export type PoolSimulator = (picks: Int32Array, into: readonly Float64Array[]) => void;

interface Kernels {
  advanceAutoregression(
    pool: number,
    picks: number,
    weights: number,
    order: number,
    blocks: number,
    out: number,
  ): void;
  raiseBlocks(values: number, blocks: number, level: number): void;
}

const BLOCK = 8;

/** A simulator of `steps` steps that keeps the last `kept`. The pool has one array for each column. */
export function poolSimulator(
  model: LagPolynomial,
  pool: readonly Float64Array[],
  steps: number,
  kept: number,
): PoolSimulator {
  // Looking ahead fills in the lags left out, which stops paying when they are the great majority.
  const suits = pool.length === 1 && orderOf(model) <= BLOCK * (model.lags.length + 1);
  return suits ? lookingAhead(model, pool[0], steps, kept) : stepByStep(model, pool, steps, kept);
}

function stepByStep(
  model: LagPolynomial,
  pool: readonly Float64Array[],
  steps: number,
  kept: number,
): PoolSimulator {
  const paths = pool.map(() => new Float64Array(steps));
  return (picks, into) => {
    for (let j = 0; j < pool.length; j++) gather(pool[j], picks, paths[j]);
    runAutoregression(model, paths);
    for (let j = 0; j < pool.length; j++)
      for (let t = 0; t < kept; t++) into[j][t] = paths[j][steps - kept + t] + model.mean[j];
  };
}

/** The next BLOCK values after a unit in each place in turn: among the block's shocks, then among the last p values. */
function lookAheadWeights(model: LagPolynomial): Float64Array {
  const centred = { ...model, mean: new Float64Array(1) };
  const unit = new Float64Array(BLOCK + orderOf(model));
  const weights = new Float64Array(BLOCK * unit.length);
  for (let i = 0; i < unit.length; i++) {
    unit[i] = 1;
    continueSeries(centred, [unit.subarray(BLOCK)], weights.subarray(i * BLOCK, (i + 1) * BLOCK), unit);
    unit[i] = 0;
  }
  return weights;
}

function lookingAhead(model: LagPolynomial, pool: Float64Array, steps: number, kept: number): PoolSimulator {
  const order = orderOf(model);
  const blocks = Math.ceil(steps / BLOCK);
  const start = BLOCK * Math.ceil(order / BLOCK);
  const workspace = new Workspace({
    pool,
    weights: lookAheadWeights(model),
    picks: 4 * BLOCK * blocks,
    path: 8 * (start + BLOCK * blocks),
  });
  const simd = kernels<Kernels>();
  let result = heap.f64.subarray(0, 0);

  return (picks, into) => {
    const at = workspace.addresses();
    const { f64, i32 } = heap;
    const out = at.path + 8 * start;
    i32.set(picks, at.picks / 4);
    for (let t = steps; t < BLOCK * blocks; t++) i32[at.picks / 4 + t] = 0;
    for (let t = 1; t <= order; t++) f64[out / 8 - t] = 0;
    simd.advanceAutoregression(at.pool, at.picks, at.weights, order, blocks, out);
    simd.raiseBlocks(out, blocks, model.mean[0]);
    // The view lasts until the memory grows or the workspace moves.
    const first = out / 8 + steps - kept;
    if (result.length !== kept || result.byteOffset !== 8 * first) result = f64.subarray(first, first + kept);
    into[0].set(result);
  };
}
