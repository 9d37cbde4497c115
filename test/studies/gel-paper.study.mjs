// Tables 2 and 3 of La Vecchia, Moor and Scaillet (2023): joint regions for an ACD model with omega known.
import { atMost, near, record } from './cells.mjs';
import { jointCoverage, LEVELS, simulateAcd } from './designs/moments.mjs';

// The published figures, but for `centred`, `matched` and all of n = 100, which are those of an independent prototype.
// The paper's figures for n = 100 are 0.02 to 0.08 higher than the prototype's.
const CELLS = [
  {
    n: 250,
    bandwidth: 3,
    targets: {
      paper: [0.958, 0.916, 0.878, 0.756],
      S: [0.949, 0.909, 0.867, 0.74],
      W: [0.944, 0.865, 0.793, 0.623],
      LR: [0.966, 0.924, 0.882, 0.765],
      centred: [0.968, 0.923, 0.879, 0.76],
      matched: [0.984, 0.948, 0.916, 0.802],
    },
  },
  {
    n: 200,
    bandwidth: 3,
    targets: {
      paper: [0.964, 0.912, 0.869, 0.748],
      S: [0.945, 0.895, 0.853, 0.736],
      matched: [0.982, 0.945, 0.908, 0.8],
    },
  },
  { n: 250, bandwidth: 5, targets: { paper: [0.96, 0.92, 0.881, 0.749], S: [0.951, 0.908, 0.867, 0.751] } },
  {
    n: 100,
    bandwidth: 3,
    targets: {
      paper: [0.937, 0.874, 0.82, 0.69],
      S: [0.906, 0.844, 0.797, 0.679],
      matched: [0.98, 0.947, 0.912, 0.804],
    },
  },
];

for (const { n, bandwidth, targets } of CELLS) {
  const { coverage, failed, onBound } = await jointCoverage({
    runs: 3000,
    simulate: (random) => simulateAcd(random, n, [1, 0.25, 0.25]),
    estimator: `gel(model=acd(omega=1, maxPersistence=0.98), bandwidth=${bandwidth})`,
    beta0: [0.25, 0.25],
    methods: Object.keys(targets),
  });
  const cell = `n = ${n}, B = ${bandwidth}`;
  for (const [method, expected] of Object.entries(targets))
    LEVELS.forEach((level, i) =>
      near(`${cell}, ${method} at ${level}`, coverage[method][i], expected[i], level === 0.75 ? 0.035 : 0.03),
    );
  atMost(`${cell}: failed fits`, failed, 0.005);
  record(`${cell}: fits on a bound`, onBound);
}
