import { definePlugin, RandomSource } from '@lagkit/core';

/** A source of randomness that gives these signs, as bits, and this normal number. */
export function scripted(signOf, Z = 0) {
  const word = (i) =>
    Array.from({ length: 16 }, (_, bit) => (signOf(16 * i + bit) > 0 ? 1 << bit : 0)).reduce((a, b) => a | b);
  return {
    seek() {},
    fillIndex: (out) => out.forEach((_, i) => (out[i] = word(i))),
    fillNormal: (out) => out.fill(Z),
  };
}

export const scriptedPlugin = (random) =>
  definePlugin({
    name: 'scripted',
    bindings: ({ rebind }) => void rebind(RandomSource).toConstantValue({ streams: () => random }),
  });

export function drawOf(noise, random, n, columns = 1) {
  const drawn = Array.from({ length: columns }, () => new Float64Array(n));
  noise.draw(random, drawn);
  return drawn;
}
