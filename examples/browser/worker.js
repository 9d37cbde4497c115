// Reads, computes and draws, off the page's thread. Each job is answered by progress messages, then `done` or `fault`.
/* global self */
import { builtInPlugins } from '@lagkit/cli/plugins';
import { createKit, stringifyResult } from '@lagkit/core';
import { readTable } from '@lagkit/io';
import { toHtml, toSvg } from '@lagkit/report/plot';

const kit = createKit({ plugins: builtInPlugins });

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
