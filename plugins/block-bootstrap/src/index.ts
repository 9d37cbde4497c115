import { definePlugin } from '@lagkit/core';
import { circularBlock, movingBlock, nonOverlappingBlock } from './fixed-blocks.js';
import { iid } from './iid.js';
import { parametric } from './parametric.js';
import { stationary } from './stationary.js';
import { taperedBlock } from './tapered.js';

export { circularBlock, iid, movingBlock, nonOverlappingBlock, parametric, stationary, taperedBlock };

export default definePlugin({
  name: '@lagkit/block-bootstrap',
  url: import.meta.url,
  methods: [circularBlock, stationary, movingBlock, nonOverlappingBlock, taperedBlock, iid, parametric],
});
