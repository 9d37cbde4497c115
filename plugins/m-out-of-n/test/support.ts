import blocks from '@lagkit/block-bootstrap';
import { createKit, definePlugin, RandomSource } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import plugin from '@lagkit/m-out-of-n';
import { randomStreams } from '@lagkit/numerics';
import statistics from '@lagkit/statistics';

export const partners = [statistics, blocks, intervals];
export const kit = createKit({ plugins: [...partners, plugin] });

/** A kit whose replicate b takes draws b m to (b + 1) m - 1 of the Lehmer stream that the reference values used. */
export function lehmerKit(m, replicates) {
  function streams(seed, purpose) {
    if (purpose !== 'replicates') return randomStreams(seed, purpose);
    let state = seed;
    const draws = Array.from(
      { length: m * replicates },
      () => (state = (48271 * state) % 2147483647) / 2147483647,
    );
    let next = 0;
    return {
      seek: (index) => (next = index * m),
      fillIndex: (out, bound) => out.set(out.map(() => Math.floor(bound * draws[next++]))),
    };
  }
  const source = definePlugin({
    name: 'lehmer',
    bindings: (container) => void container.rebind(RandomSource).toConstantValue({ streams }),
  });
  return createKit({ plugins: [plugin, source] });
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
export const valuesOf = ({ estimates }) => estimates.map(({ value }) => value);
export const piecesOf = ({ lower, upper, pieces = [[lower, upper]] }) => pieces;
