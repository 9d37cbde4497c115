import { test } from '@jest/globals';
import { conformanceChecks } from '@lagkit/testkit';
import plugin from '@lagkit/unit-root';
import wild from '@lagkit/wild-bootstrap';

const drawn = { request: { resampler: 'wild', replicates: 39 } };
const usage = { adf: drawn, kpss: drawn, johansen: drawn };

for (const { name, run } of conformanceChecks(plugin, { plugins: [wild], usage })) test(name, run);
