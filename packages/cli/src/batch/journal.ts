import { InputError, isLagkitError, messageOf, show } from '@lagkit/core';
import { once } from 'node:events';
import {
  appendFileSync,
  closeSync,
  createReadStream,
  mkdirSync,
  openSync,
  statSync,
  truncateSync,
} from 'node:fs';
import { dirname } from 'node:path';
import type { Layout } from './layouts.js';

/** Where a batch's results go. */
export interface Journal {
  /** Whether an earlier run wrote this series. */
  has(name: string): boolean;
  write(text: string): Promise<void>;
  /** Set once no one reads the results any more. */
  readonly abandoned: boolean;
  close(): void;
}

export function standardOutput({ header }: Layout): Journal {
  let started = false;
  return {
    has: () => false,
    async write(text) {
      const drained = process.stdout.write(started ? text : header + text);
      started = true;
      if (!drained && !this.abandoned) await once(process.stdout, 'drain').catch(() => {});
    },
    get abandoned() {
      return !process.stdout.writable;
    },
    close() {},
  };
}

export const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/**
 * The keys of the series that a file holds whole, and the length of that part. A kill may have cut the last series
 * short, even at the end of a line, so the last never counts.
 */
async function wholePart(path: string, { header, key: pattern }: Layout): Promise<[Set<string>, number]> {
  const keys = new Set<string>();
  const size = sizeOf(path);
  let last: string | undefined;
  let length = 0;
  let offset = 0;
  if (size === 0) return [keys, 0];
  const { createInterface } = await import('node:readline');
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const start = offset;
    offset += Buffer.byteLength(line) + 1;
    if (offset > size) break;
    if (start === 0 && `${line}\n` === header) continue;
    const key = pattern.exec(line)?.[0];
    if (key === undefined || (start === 0 && header)) {
      throw new InputError({
        code: 'CANNOT_RESUME',
        message: `${show(path)} holds a line that this batch did not write: ${show(line)}.`,
        hint: 'Undo any edit to it, or write to a new file.',
      });
    }
    if (key === last) continue;
    // The copy lets go of the long line that the key was cut from.
    if (last !== undefined) keys.add(Buffer.from(last).toString());
    [last, length] = [key, start];
  }
  return [keys, length];
}

/** Appends to a file, after whatever series it already holds whole. */
export async function openJournal(path: string, layout: Layout): Promise<Journal> {
  const refusal = (cause: unknown): unknown =>
    isLagkitError(cause)
      ? cause
      : new InputError({
          code: 'CANNOT_WRITE',
          message: `Cannot write ${show(path)}: ${messageOf(cause)}`,
          hint: 'Mend that, and go on with --resume; or choose another path.',
        });
  try {
    const [done, length] = await wholePart(path, layout);
    mkdirSync(dirname(path), { recursive: true });
    const file = openSync(path, 'a');
    truncateSync(path, length);
    if (length === 0) appendFileSync(file, layout.header);
    return {
      has: (name) => done.has(layout.keyOf(name)),
      async write(text) {
        try {
          appendFileSync(file, text);
        } catch (cause) {
          throw refusal(cause);
        }
      },
      abandoned: false,
      close: () => closeSync(file),
    };
  } catch (cause) {
    throw refusal(cause);
  }
}
