import { definePlugin, processDefaults } from '@lagkit/core';
import { ARFIMA_TRAIT, arfimaCss, arfimaMl, arfimaWhittle } from './arfima.js';
import { gph, localWhittle, SEMIPARAMETRIC_TRAIT } from './semiparametric.js';

export { arfimaCss, arfimaMl, arfimaWhittle, gph, localWhittle };

export default definePlugin({
  name: '@lagkit/long-memory',
  url: import.meta.url,
  methods: [arfimaMl, arfimaCss, arfimaWhittle, gph, localWhittle],
  defaults: [...processDefaults(ARFIMA_TRAIT), ...processDefaults(SEMIPARAMETRIC_TRAIT)],
});
