export * from '@lagkit/block-bootstrap';
export * from '@lagkit/core';
export * from '@lagkit/intervals';
export * from '@lagkit/statistics';
export * from '@lagkit/trend';
export * from '@lagkit/wild-bootstrap';
export { createKit, type KitOptions } from './kit.js';
