import analyticWild from '@lagkit/analytic-wild';
import arima from '@lagkit/arima';
import blockBootstrap from '@lagkit/block-bootstrap';
import conditionalBootstrap from '@lagkit/conditional-bootstrap';
import type { Plugin } from '@lagkit/core';
import diagnostics from '@lagkit/diagnostics';
import fourierBootstrap from '@lagkit/fourier-bootstrap';
import gel from '@lagkit/gel';
import glm from '@lagkit/glm';
import intervals from '@lagkit/intervals';
import longMemory from '@lagkit/long-memory';
import mOutOfN from '@lagkit/m-out-of-n';
import iteratedBootstrap from '@lagkit/iterated-bootstrap';
import movingAverageBootstrap from '@lagkit/moving-average-bootstrap';
import nonIid from '@lagkit/non-iid';
import penalised from '@lagkit/penalised';
import regimes from '@lagkit/regimes';
import regression from '@lagkit/regression';
import sieve from '@lagkit/sieve';
import statistics from '@lagkit/statistics';
import subsetAr from '@lagkit/subset-ar';
import trend from '@lagkit/trend';
import volatility from '@lagkit/volatility';
import unitRoot from '@lagkit/unit-root';
import vectorAutoregression from '@lagkit/var';
import wildBootstrap from '@lagkit/wild-bootstrap';

/** Every plugin that ships with lagkit. */
export const builtInPlugins: readonly Plugin[] = [
  statistics,
  trend,
  subsetAr,
  gel,
  blockBootstrap,
  sieve,
  wildBootstrap,
  intervals,
  fourierBootstrap,
  movingAverageBootstrap,
  regression,
  diagnostics,
  arima,
  longMemory,
  volatility,
  regimes,
  mOutOfN,
  unitRoot,
  vectorAutoregression,
  iteratedBootstrap,
  conditionalBootstrap,
  nonIid,
  analyticWild,
  penalised,
  glm,
];
