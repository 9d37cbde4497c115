import { definePlugin } from '@lagkit/core';
import { iteratedPercentile } from './calibrated/iterated-percentile.js';
import { tilts } from './prepivot/declaration.js';
import { inverseTest, prepivot } from './prepivot/intervals.js';
import { prepivotTest } from './prepivot/test.js';
import { sequentialIterated } from './sequential/sequential-iterated.js';
import { tiltedIid } from './tilted/tilted-iid.js';
import { tiltedResidual } from './tilted/tilted-residual.js';

export {
  inverseTest,
  iteratedPercentile,
  prepivot,
  prepivotTest,
  sequentialIterated,
  tiltedIid,
  tiltedResidual,
};

export default definePlugin({
  name: '@lagkit/iterated-bootstrap',
  url: import.meta.url,
  methods: [
    iteratedPercentile,
    sequentialIterated,
    prepivot,
    inverseTest,
    tiltedIid,
    tiltedResidual,
    prepivotTest,
  ],
  defaults: [
    {
      verb: 'infer',
      priority: 0,
      methods({ interval, test }) {
        const driver = interval ?? test;
        const tilted =
          driver?.id === inverseTest.definition.id ||
          (driver?.id === prepivot.definition.id && tilts(driver.options));
        return tilted ? { resampler: tiltedIid } : {};
      },
    },
  ],
});
