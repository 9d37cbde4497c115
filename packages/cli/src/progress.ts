import type { Progress } from '@lagkit/core';
import type { SingleBar } from 'cli-progress';

/** Work that ends sooner than this shows no bar. */
const PATIENCE_MS = 500;

/** Runs work with a progress bar on standard error, if that is a terminal and the work lasts. */
export async function withProgress<T>(
  unit: string,
  work: (onProgress?: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work();
  const { default: bars } = await import('cli-progress');
  const start = performance.now();
  let bar: SingleBar | undefined;
  try {
    return await work(({ done, total }) => {
      if (!bar && performance.now() - start > PATIENCE_MS) {
        const format = `{bar} {percentage}%  {value}/{total} ${unit}  {eta_formatted} left`;
        bar = new bars.SingleBar(
          { format, clearOnComplete: true, linewrap: true, etaBuffer: 200 },
          bars.Presets.shades_classic,
        );
        bar.start(total, done);
      }
      bar?.setTotal(total);
      bar?.update(done);
    });
  } finally {
    bar?.stop();
  }
}
