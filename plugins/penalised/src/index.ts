import { definePlugin } from '@lagkit/core';
import { lasso } from './lasso.js';
import { ridge } from './ridge.js';

export { lasso, ridge };

export default definePlugin({
  name: '@lagkit/penalised',
  url: import.meta.url,
  methods: [ridge, lasso],
});
