import blockBootstrap from '@lagkit/block-bootstrap';
import type { Plugin } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
import trend from '@lagkit/trend';
import wildBootstrap from '@lagkit/wild-bootstrap';

/** Every plugin that ships with lagkit. */
export const builtInPlugins: readonly Plugin[] = [
  statistics,
  trend,
  blockBootstrap,
  wildBootstrap,
  intervals,
];
