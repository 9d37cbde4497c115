import { test } from '@jest/globals';
import { definePlugin } from '@lagkit/core';
import gel from '@lagkit/gel';
import { randomStreams } from '@lagkit/numerics';
import { conformanceChecks, simulateArma } from '@lagkit/testkit';

const data = {
  columns: { x: simulateArma(randomStreams('gel'), { n: 50, ar: [0.6] }).map((value) => 10 + value) },
};
const instrumented = 'gel(regressors=x@1, instruments=x@1..2)';
const fitting = (estimator) => ({ verb: 'fit', data, request: { estimator } });

const usage = {
  gel: fitting(instrumented),
  'm-estimator': fitting('m-estimator'),
  'mean-model': fitting('gel(model=mean-model)'),
  'linear-regression': fitting('gel(regressors=x@1)'),
  'linear-iv': fitting(instrumented),
  acd: { ...fitting('gel(model=acd)'), alternatives: { omega: 3 } },
  'gel-overidentification': { data, request: { estimator: instrumented } },
};

// An interval and a test share each of these ids, and each takes its own role from the usage.
for (const role of ['interval', 'test']) {
  const shared = ['gel-lr', 'gel-score', 'gel-wald'].map((id) => {
    const options = role === 'test' ? { parameters: 'x@1', beta0: 0.5 } : { grid: 5 };
    const skip = { shift: 'An intercept does not move with the data, nor stay where it is.' };
    return [id, { data, request: { estimator: instrumented, [role]: { id, options } }, skip }];
  });
  const ofRole = ({ definition }) => (definition.role === 'test') === (role === 'test');
  const inRole = gel.declaration.methods.filter(ofRole).map(({ definition }) => definition.id);
  const part = definePlugin({ ...gel.declaration, methods: gel.declaration.methods.filter(ofRole) });
  const rest = definePlugin({
    name: 'the rest',
    url: gel.url,
    methods: gel.declaration.methods.filter((method) => !ofRole(method)),
  });
  const usages = Object.entries(usage)
    .concat(shared)
    .filter(([id]) => inRole.includes(id));
  for (const { name, run } of conformanceChecks(part, { plugins: [rest], usage: Object.fromEntries(usages) }))
    test(name, run);
}
