import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';

/** y depends on x, and x on z; w stands apart. */
export function relatedColumns(n, seed = 'regression') {
  const random = randomStreams(seed);
  const noise = () => simulateArma(random, { n, ar: [0.4] });
  const z = noise().map((value) => 5 + value);
  const x = noise().map((value, t) => value + z[t]);
  return { columns: { y: noise().map((value, t) => 1 + 2 * x[t] + value), x, z, w: noise() } };
}
