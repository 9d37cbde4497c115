// Simulated regressions whose slope is known.
import { simulateArma } from '@lagkit/testkit';

/** Shocks u with variance omega + alpha u^2, for the u before. */
export function archShocks(omega, alpha) {
  let last = 0;
  return (random) => (last = Math.sqrt(omega + alpha * last * last) * random.normal());
}

const ar = (random, n, phi) => simulateArma(random, { n, ar: [phi] });

/** y = 1 + x + u, where x is an AR(1). `errors` may depend on x. */
const withErrors = (phi, errors) => (random, n) => {
  const x = ar(random, n, phi);
  return { y: errors(random, n, x).map((u, t) => 1 + x[t] + u), x };
};

export const STATIC = {
  independent: withErrors(0, (random, n) => ar(random, n, 0)),
  'AR 0.5': withErrors(0.5, (random, n) => ar(random, n, 0.5)),
  'AR 0.9': withErrors(0.9, (random, n) => ar(random, n, 0.9)),
  'MA -0.5': withErrors(0.8, (random, n) => simulateArma(random, { n, ma: [-0.5] })),
  'AR 0.7 times |x|': withErrors(0.7, (random, n, x) => ar(random, n, 0.7).map((u, t) => u * Math.abs(x[t]))),
};

/** y = 1 + x + u, where x moves with u, and with two instruments. All are AR(1). */
export function endogenous(random, n, phi) {
  const [u, z, w, v] = [0, 1, 2, 3].map(() => ar(random, n, phi));
  const x = v.map((own, t) => own + z[t] + w[t] / 2 + 0.8 * u[t]);
  return { y: u.map((error, t) => 1 + x[t] + error), x, z, w };
}

/** An analysis in which only the row of this name counts. */
export const onRow = (name, run) => async (data, seed) => ({
  estimates: (await run(data, seed)).estimates.filter((row) => row.name === name),
});
