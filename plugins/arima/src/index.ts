import { definePlugin, processDefaults } from '@lagkit/core';
import { ARIMA_TRAIT, arimaCss, arimaMl } from './estimators.js';
import { orderSelection } from './order-selection.js';

export { arimaCss, arimaMl, orderSelection };

export default definePlugin({
  name: '@lagkit/arima',
  url: import.meta.url,
  methods: [arimaMl, arimaCss, orderSelection],
  defaults: processDefaults(ARIMA_TRAIT),
});
