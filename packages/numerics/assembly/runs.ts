/**
 * Lays runs of `source` end to end. Copying goes in steps of 64 bytes, so it reads and writes up to seven values past
 * each run; the next run overwrites them.
 */
export function joinRuns(source: usize, starts: usize, lengths: usize, count: i32, out: usize): void {
  for (const last = starts + ((<usize>count) << 2); starts < last; starts += 4, lengths += 4) {
    const end = out + (load<u32>(lengths) << 3);
    for (let from = source + (load<u32>(starts) << 3); out < end; from += 64, out += 64) {
      v128.store(out, v128.load(from));
      v128.store(out, v128.load(from, 16), 16);
      v128.store(out, v128.load(from, 32), 32);
      v128.store(out, v128.load(from, 48), 48);
    }
    out = end;
  }
}
