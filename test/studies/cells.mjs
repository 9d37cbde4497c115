// A study prints one line a cell. A cell that misses its target makes the study fail.

const rounded = (value) => Number(value.toPrecision(4));

/** A figure with no target. */
export function record(name, value) {
  console.log(`  .    ${name}: ${rounded(value)}`);
}

function judge(name, value, target, met) {
  console.log(`  ${met ? 'ok  ' : 'MISS'} ${name}: ${rounded(value)} (${target})`);
  if (!met) process.exitCode = 1;
}

export const near = (name, value, expected, tolerance) =>
  judge(name, value, `${expected} within ${rounded(tolerance)}`, Math.abs(value - expected) <= tolerance);

export const atLeast = (name, value, least) => judge(name, value, `at least ${least}`, value >= least);

export const atMost = (name, value, most) => judge(name, value, `at most ${most}`, value <= most);
