export * from './cgf.js';
export * from './pivot.js';
export * from './skovgaard.js';
export * from './solve.js';
export {
  latticeTails,
  saddlepointTails,
  tailFromRoots,
  type SaddlepointTails,
  type TailForm,
  type Tails,
} from './tails.js';
