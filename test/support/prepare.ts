import { createKit, definePlugin, IntervalMethod } from '@lagkit/core';

/** The series, fit and resampler that an interval method would be handed, for tests of their capabilities. */
export async function prepared(plugins, data, request) {
  let seen;
  const spy = IntervalMethod.define({
    id: 'spy',
    summary: 'Keeps its input.',
    source: 'A test',
    traits: ['moment-rows'],
    needs: request.resampler ? {} : { resampler: false },
    prepare(input) {
      seen = input;
      return { infer: () => ({ limits: input.fit.outputs.map(() => ({})) }) };
    },
  });
  const kit = createKit({ plugins: [...plugins, definePlugin({ name: 'spy', methods: [spy] })] });
  await kit.infer(data, { ...request, interval: 'spy' });
  return seen;
}
