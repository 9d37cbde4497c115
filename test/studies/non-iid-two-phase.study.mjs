// Chapters 2 and 3 of Thach (1998). Where the thesis does not reproduce, the target is from an independent program.
import { mean, randomStreams } from '@lagkit/numerics';
import { drawGamma } from '@lagkit/numerics/shock-laws';
import { coverageStudy } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atLeast, near, record } from './cells.mjs';

const kit = createKit({ workers: 1 });
const coverageOf = async (runs, simulate, request) =>
  (await coverageStudy({ runs, simulate, analyse: (data, seed) => kit.infer(data, { seed, ...request }) }))
    .coverage;

/** Model I of the thesis; with a `power` of 2, model III, in which the incomplete rows follow a parabola. */
const surrogateDesign =
  (n, m, power = 1) =>
  (random) => {
    const z = new Float64Array(n).map(() => 2 * random.uniform());
    const x = z.map(
      (value, i) => 1 + 2 * value ** (i < m ? 1 : power) + Math.sqrt(value) * 0.5 * random.normal(),
    );
    const y = x.map((value) => Number(random.uniform() < 1 / (1 + Math.exp(-value))));
    return { data: { columns: { y, x: x.fill(NaN, m), z } }, truth: () => 1 };
  };

for (const [method, power, ...targets] of [
  ['complete-case', 1, 0.158, 0.07],
  ['empirical-likelihood', 1, 0.06, 0.03],
  ['empirical-likelihood', 2, 0.06, 0.029],
  ['imputation', 1, 0.032, 0.031],
]) {
  for (const [i, m] of [100, 500].entries()) {
    const random = randomStreams('surrogate');
    const errors = new Float64Array(300);
    for (let run = 0; run < errors.length; run++) {
      const { data } = surrogateDesign(5000, m, power)(random);
      const { estimates } = await kit.fit(data, { estimator: `surrogate-logistic(method=${method})` });
      errors[run] = Math.abs(estimates[0].value - 1);
    }
    near(
      `${method}, model ${power === 1 ? 'I' : 'III'}, m = ${m}: mean absolute error`,
      mean(errors),
      targets[i],
      0.2 * targets[i],
    );
  }
}
const normal = { estimator: 'surrogate-logistic', interval: 'student-interval(degrees=normal)' };
near(
  'normal interval, m = 100: coverage',
  await coverageOf(500, surrogateDesign(5000, 100), normal),
  0.88,
  0.05,
);
near(
  'normal interval, m = 500: coverage',
  await coverageOf(500, surrogateDesign(5000, 500), normal),
  0.94,
  0.04,
);
const small = surrogateDesign(500, 100);
record('n = 500, m = 100, normal interval: coverage', await coverageOf(400, small, normal));
const byDefault = { estimator: 'surrogate-logistic', replicates: 79 };
atLeast('n = 500, m = 100, the default: coverage', await coverageOf(400, small, byDefault), 0.92);

const surveyDesign = (n, n1, rho, Cx) => (random) => {
  const x = new Float64Array(n1).map(() => 100 * Cx * Cx * drawGamma(random, 1 / (Cx * Cx)));
  const sd = 10 * Cx * Math.sqrt(1 / (rho * rho) - 1);
  const y = x.map((value, i) => (i < n ? value + Math.sqrt(value) * sd * random.normal() : NaN));
  return { data: { columns: { y, x } }, truth: () => 100 };
};

// Table 3.1: the mean squared error of each variance over that of v0.
for (const [design, targets] of [
  [[20, 100, 0.9, 1.4], { v1: 0.51, v2: 0.57, jackknife: 0.96, v3: 0.51, el: 0.45 }],
  [[20, 100, 0.8, 1], { v1: 0.76, v2: 0.81, jackknife: 1.17, v3: 0.74, el: 0.68 }],
  [[80, 400, 0.9, 1], { v1: 0.54, v2: 0.56, jackknife: 0.6, v3: 0.52, el: 0.53 }],
]) {
  const random = randomStreams('survey');
  const fits = [];
  for (let run = 0; run < 10_000; run++) {
    const { data } = surveyDesign(...design)(random);
    const { estimates, details } = await kit.fit(data, { estimator: 'two-phase-ratio(variance=v0)' });
    const variances = details.variances.map(({ formula, variance }) => [formula, variance]);
    fits.push({ value: estimates[0].value, ...Object.fromEntries(variances) });
  }
  const meanOf = (term) => mean(Float64Array.from(fits, term));
  const truth = meanOf(({ value }) => (value - 100) ** 2);
  const relative = (formula) =>
    meanOf((fit) => (fit[formula] - truth) ** 2) / meanOf(({ v0 }) => (v0 - truth) ** 2);
  const name = `n, n1, rho, Cx = ${design.join(', ')}`;
  for (const [formula, target] of Object.entries(targets))
    near(`${name}: ${formula}`, relative(formula), target, 0.08);
  record(`${name}: elPrinted`, relative('elPrinted'));
  record(
    `${name}: share with elPrinted negative`,
    meanOf(({ elPrinted }) => Number(elPrinted < 0)),
  );
}

for (const estimator of ['two-phase-ratio', 'two-phase-regression']) {
  for (const design of [
    [20, 100, 0.9, 1.4],
    [80, 400, 0.9, 1],
  ]) {
    const [name, simulate] = [`${estimator}, ${design.join(', ')}`, surveyDesign(...design)];
    atLeast(
      `${name}, the default: coverage`,
      await coverageOf(1000, simulate, { estimator, replicates: 199 }),
      0.93,
    );
    record(
      `${name}, Student: coverage`,
      await coverageOf(1000, simulate, { estimator, interval: 'student-interval' }),
    );
  }
}
