import { simulateArma } from '@lagkit/testkit';

export const walk = (random, n, ma = []) => simulateArma(random, { n, ar: [1], ma, burnIn: 0 });

/** The covariance of the shocks below is P P'. */
const P = [1, 0, 0.3, Math.sqrt(0.91)];

/** Kilian's (1998) design: y1 is an AR(1) with coefficient rho, and y2 = 0.5 y1[t - 1] + 0.5 y2[t - 1] + shock. */
export function kilian(random, n, rho, arch = 0) {
  const [a, b] = [0, 1].map(() => new Float64Array(n + 200));
  for (let t = 1, first = 0; t < a.length; t++) {
    first = Math.sqrt(1 - arch + arch * first ** 2) * random.normal();
    a[t] = rho * a[t - 1] + first;
    b[t] = 0.5 * a[t - 1] + 0.5 * b[t - 1] + P[2] * first + P[3] * random.normal();
  }
  return { columns: { a: a.slice(200), b: b.slice(200) } };
}

/** Its orthogonal responses at a horizon, by name. */
export function kilianResponses(rho, horizon) {
  let [aa, ba, ab, bb] = P;
  for (let h = 0; h < horizon; h++) [aa, ba, ab, bb] = [rho * aa, rho * ba, (aa + ab) / 2, (ba + bb) / 2];
  return { 'a -> a': aa, 'b -> a': ba, 'a -> b': ab, 'b -> b': bb };
}

/** Its shares of the forecast errors' variance. */
export function kilianShare(rho, horizon, name) {
  const sum = (key) =>
    Array.from({ length: horizon }, (_, h) => kilianResponses(rho, h)[key] ** 2).reduce((x, y) => x + y);
  return sum(name) / (sum(`a -> ${name.at(-1)}`) + sum(`b -> ${name.at(-1)}`));
}

/** x is a random walk with steps e, and y = x + 0.6 e[t] + 0.8 e[t - 1] + noise, which is an AR(1). */
export function cointegrated(random, n, rho = 0) {
  const x = walk(random, n + 2);
  const noise = simulateArma(random, { n, ar: [rho] });
  const y = noise.map((u, t) => x[t + 2] + 0.6 * (x[t + 2] - x[t + 1]) + 0.8 * (x[t + 1] - x[t]) + u);
  return { columns: { y, x: x.slice(2) } };
}
