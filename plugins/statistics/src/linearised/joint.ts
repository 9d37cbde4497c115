import type { Draw, Replicates, Replicator, Run, Task } from '@lagkit/core';

/** One replicate of several replicators, their numbers side by side after `lead` that are left to the caller. */
export function sideBySide(lead: number, parts: readonly (Replicator | undefined)[]) {
  const widths = parts.map((part) => part?.width ?? 0);
  const offsets = widths.map((_, k) => widths.slice(0, k).reduce((sum, width) => sum + width, lead));
  const rooms = widths.map((width) => new Float64Array(width));
  const replicator: Replicator = {
    width: widths.reduce((sum, width) => sum + width, lead),
    replicate(random, out, index) {
      for (let k = 0; k < parts.length; k++) {
        parts[k]?.replicate(random, rooms[k].fill(NaN), index);
        out.set(rooms[k], offsets[k]);
      }
    },
  };
  return { replicator, offsets, widths };
}

/** The work that the interval method of one output asks for beside its replicates. */
export interface OutputTask extends Task {
  readonly output: number;
  readonly inner: Task;
}

/** The run as the interval method of one output sees it: its own columns of the joint replicates, and its own tasks. */
export function runOfOutput(
  { level, replicates, adaptive, accuracy, draw }: Run,
  output: number,
  ownColumns: (joint: Replicates) => readonly Float64Array[],
): Run {
  return {
    level,
    replicates,
    adaptive,
    accuracy,
    async draw({ task: inner, ...range }: Draw = {}) {
      if (inner) return draw({ ...range, task: { name: `${inner.name} ${output}`, output, inner } });
      const joint = await draw(range);
      return { ...joint, columns: ownColumns(joint) };
    },
  };
}
