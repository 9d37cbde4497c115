import { describe, expect, test } from '@jest/globals';
import { dot, mean, randomStreams, variance } from '@lagkit/numerics';
import { normalCdf } from '@lagkit/numerics/normal';

const filled = (random, method, length, ...rest) => {
  const out = method === 'fillIndex' ? new Int32Array(length) : new Float64Array(length);
  random[method](out, ...rest);
  return out;
};

/** Pearson's statistic as a standard score. */
function chiSquareScore(counts, expected) {
  const statistic = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  return (statistic - (counts.length - 1)) / Math.sqrt(2 * (counts.length - 1));
}

describe('streams', () => {
  test('depend on the seed, the purpose and the index alone', () => {
    const at = (seed, purpose, index, detour = false) => {
      const random = randomStreams(seed, purpose);
      if (detour)
        expect([random.normal(), random.uniform(), filled(random, 'fillIndex', 7, 5)]).toHaveLength(3);
      random.seek(index);
      return [random.uniform(), random.normal()];
    };
    expect(at(7, 'a', 3, true)).toEqual(at(7, 'a', 3));
    const variants = [at(7, 'a', 3), at(77, 'a', 3), at(7, 'b', 3), at(7, 'a', 4), at(7, 'a', 3 + 2 ** 32)];
    expect(new Set(variants.flat()).size).toBe(10);
  });

  test('do not disturb each other', () => {
    const [a, b, alone] = [randomStreams(1), randomStreams(2), randomStreams(1)];
    const draw = (random) => filled(random, 'fillNormal', 5);
    expect([draw(a), draw(b), draw(a.fork()), draw(a)].toSpliced(1, 1)).toEqual([
      draw(alone),
      draw(alone.fork()),
      draw(alone),
    ]);
  });

  test('with neighbouring indices are uncorrelated', () => {
    const random = randomStreams(1);
    const firsts = new Float64Array(50_000).map((_, b) => (random.seek(b), random.normal()));
    expect(Math.abs(dot(firsts.subarray(1), firsts)) / Math.sqrt(firsts.length)).toBeLessThan(4);
    expect(variance(firsts)).toBeCloseTo(1, 1);
  });
});

describe('draws', () => {
  test('uniforms fill (0, 1) evenly', () => {
    const counts = new Int32Array(1000);
    for (const u of filled(randomStreams(3), 'fillUniform', 1_000_001)) counts[Math.floor(1000 * u)]++;
    expect(Math.abs(chiSquareScore(counts, 1000))).toBeLessThan(4);
  });

  test('indices are uniform, even where a plain multiplication would be biased', () => {
    const counts = new Int32Array(997);
    for (const index of filled(randomStreams(4), 'fillIndex', 997_001, 997)) counts[index]++;
    expect(Math.abs(chiSquareScore(counts, 1000))).toBeLessThan(4);
    const thirds = new Int32Array(3);
    for (const index of filled(randomStreams(4), 'fillIndex', 300_000, 3 * 2 ** 29)) thirds[index % 3]++;
    expect(chiSquareScore(thirds, 100_000)).toBeLessThan(5);
  });

  test('normals follow the normal law, tails included', () => {
    const n = 4_000_000;
    const z = filled(randomStreams(5), 'fillNormal', n);
    const counts = new Int32Array(2000);
    for (const value of z) counts[Math.floor(2000 * normalCdf(value))]++;
    expect(Math.abs(chiSquareScore(counts, n / 2000))).toBeLessThan(4);
    expect(Math.abs(mean(z)) * Math.sqrt(n)).toBeLessThan(4);
    for (const edge of [3.5, 4]) {
      const expected = 2 * n * normalCdf(-edge);
      expect(Math.abs(z.filter((value) => Math.abs(value) > edge).length - expected)).toBeLessThan(
        4 * Math.sqrt(expected),
      );
    }
  });
});
