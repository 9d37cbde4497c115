export * from './gamma.js';
export * from './ged.js';
export * from './law.js';
export * from './student.js';
