import { definePlugin, type MethodSpec, type Recipe } from '@lagkit/core';
import { columnMeans } from './column-means.js';
import { conditionalImportance } from './importance.js';
import { conditionalCdf } from './methods/cdf.js';
import { conditionalNormal } from './methods/normal.js';
import { conditionalPivotal, conditionalPivotalTest } from './methods/pivotal.js';
import { conditionalSaddlepoint } from './methods/saddlepoint.js';

const conditioners = [
  conditionalPivotal,
  conditionalPivotalTest,
  conditionalCdf,
  conditionalNormal,
  conditionalSaddlepoint,
];

const conditions = (method?: MethodSpec): boolean =>
  conditioners.some(({ definition }) => definition.id === method?.id);

export {
  columnMeans,
  conditionalCdf,
  conditionalImportance,
  conditionalNormal,
  conditionalPivotal,
  conditionalPivotalTest,
  conditionalSaddlepoint,
};

export default definePlugin({
  name: '@lagkit/conditional-bootstrap',
  url: import.meta.url,
  methods: [columnMeans, conditionalImportance, ...conditioners],
  defaults: [{ estimator: columnMeans }, { resampler: conditionalImportance }].map((methods): Recipe => ({
    verb: 'infer',
    priority: 60,
    methods: ({ interval, test }) => (conditions(interval ?? test) ? methods : {}),
  })),
});
