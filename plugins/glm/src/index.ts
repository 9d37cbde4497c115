import { definePlugin } from '@lagkit/core';
import { glm } from './glm.js';

export { glm };

export default definePlugin({
  name: '@lagkit/glm',
  url: import.meta.url,
  methods: [glm],
});
