// Reads, computes and draws, off the page's thread. Each job is answered by progress messages, then `done` or `fault`.
/* global self */
import blockBootstrap from '@lagkit/block-bootstrap';
import { createKit, stringifyResult } from '@lagkit/core';
import diagnostics from '@lagkit/diagnostics';
import fourierBootstrap from '@lagkit/fourier-bootstrap';
import gel from '@lagkit/gel';
import intervals from '@lagkit/intervals';
import { readTable } from '@lagkit/io';
import movingAverageBootstrap from '@lagkit/moving-average-bootstrap';
import { toHtml, toSvg } from '@lagkit/report/plot';
import regression from '@lagkit/regression';
import sieve from '@lagkit/sieve';
import statistics from '@lagkit/statistics';
import subsetAr from '@lagkit/subset-ar';
import trend from '@lagkit/trend';
import wildBootstrap from '@lagkit/wild-bootstrap';

const kit = createKit({
  plugins: [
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
  ],
});

const jobs = {
  list: () => kit.list(),

  async analyse({ file, reading, verb, request }) {
    const { series, warnings } = await readTable(new Uint8Array(await file.arrayBuffer()), reading);

    const onProgress = (progress) => self.postMessage({ progress });
    const computed = await kit[verb](series, { ...request, onProgress, keepDiagnostics: true });
    const result = { ...computed, warnings: [...warnings, ...computed.warnings] };
    return {
      html: toHtml(result, series),
      svg: toSvg(result, series),
      json: stringifyResult({ ...result, diagnostics: undefined }, 2),
    };
  },
};

self.onmessage = async ({ data: { job, ...input } }) => {
  try {
    self.postMessage({ done: await jobs[job](input) });
  } catch ({ message, hint }) {
    self.postMessage({ fault: { message, hint } });
  }
};
