export { requireReadableSize } from './limits.js';
export type { ReadOptions } from './options.js';
export { readEach, type NamedReading, type ReadEachOptions, type Readings } from './read-each.js';
export { readTable, type Reading } from './read.js';
