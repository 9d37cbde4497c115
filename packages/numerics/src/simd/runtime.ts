import { binary } from './binary.generated.js';

/** The kernels' memory, in the two element types that they use. Growth replaces both views. */
export interface Heap {
  f64: Float64Array;
  i32: Int32Array;
}

const PAGE = 1 << 16;
/** Any kernel may use these bytes during one call. Static tables lie below them, workspaces above. */
export const SCRATCH = PAGE;
export const SCRATCH_BYTES = PAGE;
const ARENA = SCRATCH + SCRATCH_BYTES;
const ARENA_BUDGET = 16 << 20;

let instance: WebAssembly.Exports | undefined;
let top = ARENA;
let generation = 0;

export const heap: Heap = { f64: new Float64Array(0), i32: new Int32Array(0) };

/** This thread's instance of the kernels, seen through the signatures that the caller uses. */
export function kernels<Signatures>(): Signatures {
  if (!instance) {
    const text = atob(binary);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    instance = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
    reserve(ARENA);
  }
  return instance as Signatures;
}

function reserve(bytes: number): void {
  const { memory } = kernels<{ memory: WebAssembly.Memory }>();
  const short = bytes - memory.buffer.byteLength;
  if (short > 0) memory.grow(Math.ceil(short / PAGE));
  else if (heap.f64.length > 0) return;
  heap.f64 = new Float64Array(memory.buffer);
  heap.i32 = new Int32Array(memory.buffer);
}

/** A table to keep in the kernels' memory, or a number of bytes of working room. */
type Part = Float64Array | Int32Array | number;

const roomFor = (part: Part): number =>
  16 * Math.ceil((typeof part === 'number' ? part : part.byteLength) / 16);

/**
 * Tables and working room in the kernels' memory, which need no freeing. When the memory is full every
 * workspace is evicted, and each copies its tables back on its next use. So call `addresses()` before each use,
 * and expect working room to last only until another workspace is used.
 */
export class Workspace<Name extends string> {
  private placedIn = -1;
  private readonly at = {} as Record<Name, number>;

  constructor(private readonly parts: Record<Name, Part>) {}

  /** The byte address of each part. */
  addresses(): Readonly<Record<Name, number>> {
    if (this.placedIn !== generation) this.place();
    return this.at;
  }

  private place(): void {
    const parts = Object.entries(this.parts) as [Name, Part][];
    const bytes = parts.reduce((total, [, part]) => total + roomFor(part), 0);
    // Memory that has already grown is free to use, so large workspaces do not evict each other in turn.
    if (top + bytes > Math.max(ARENA + ARENA_BUDGET, 3 * bytes, heap.f64.byteLength)) {
      generation++;
      top = ARENA;
    }
    reserve(top + bytes);
    for (const [name, part] of parts) {
      this.at[name] = top;
      if (typeof part !== 'number') {
        if (part.BYTES_PER_ELEMENT === 8) heap.f64.set(part, top / 8);
        else heap.i32.set(part, top / 4);
      }
      top += roomFor(part);
    }
    this.placedIn = generation;
  }
}
