import { test } from '@jest/globals';
import { createKit, definePlugin, option, Resampler } from 'lagkit';
import { expectClose } from './support/index.js';

const withoutShortcuts = Resampler.define({
  id: 'plain',
  summary: 'Another resampler, made to lay every replicate out.',
  source: 'Test',
  options: { of: option.method('The resampler.', Resampler).required() },
  accepts: { gaps: true },
  prepare: ({ series, fit, options, use }) => ({
    ...use(Resampler, options.of, { series, fit }),
    drawNoise: undefined,
  }),
});
const kit = createKit({
  workers: 1,
  plugins: [definePlugin({ name: 'plain', methods: [withoutShortcuts] })],
});
const whole = Array.from({ length: 121 }, (_, t) => 50 + t / 20 + Math.sin(t) + Math.sin(t * t));
const gappy = whole.map((value, t) => (t % 7 === 2 ? null : value));

test.each(['awb', 'awb(shocks=rademacher)', 'dwb', 'swb', 'prewhitened-wild'])(
  'a trend gets the same replicates from the noise of %s as from whole series',
  async (resampler) => {
    const estimator = 'kernel-trend(h=0.15, grid=7, seasonal=seasonal-fourier(period=6.28, M=1))';
    const request = { estimator, interval: 'percentile', replicates: 20, seed: 1, keepReplicates: true };
    const y = resampler === 'swb' ? whole : gappy;
    const fast = await kit.infer(y, { ...request, resampler });
    const plain = await kit.infer(y, { ...request, resampler: `plain(of=${resampler})` });
    expectClose(fast.replicates, plain.replicates, { abs: 1e-11 });
  },
);
