import seedrandom from 'seedrandom';
import { heap, kernels, SCRATCH, SCRATCH_BYTES } from './simd/runtime.js';

/** A source of random draws. The bulk methods are several times faster than the single ones. */
export interface Random {
  /** Uniform on (0, 1), ends excluded. */
  uniform(): number;
  /** Uniform on the integers 0..bound-1. */
  index(bound: number): number;
  /** Standard normal. */
  normal(): number;
  fillUniform(out: Float64Array): void;
  fillIndex(out: Int32Array, bound: number): void;
  fillNormal(out: Float64Array): void;
  /** A new family of streams, keyed by draws from this one: for nested resampling. */
  fork(): RandomStreams;
}

/** A numbered family of independent streams, of which one is current. It starts at stream 0. */
export interface RandomStreams extends Random {
  /** Goes to the start of stream `index`. What follows depends on the family's key and `index` alone. */
  seek(index: number): void;
}

interface Kernels {
  seedStream(state: number, index: number): void;
  fillUniform(state: number, out: number, count: number): void;
  fillIndex(state: number, out: number, count: number, bound: number): void;
  fillNormal(state: number, out: number, count: number): void;
}

const STATE_WORDS = 8;
const STATE = SCRATCH;
const DRAWS = SCRATCH + 64;
/** Draws made in one kernel call: few enough to stay in the first-level cache. */
const BATCH = SCRATCH_BYTES / 32;
const SINGLES = 32;

class Xoshiro implements RandomStreams {
  private readonly simd = kernels<Kernels>();
  private readonly state = new Int32Array(STATE_WORDS);
  private readonly uniforms = new Float64Array(SINGLES);
  private readonly normals = new Float64Array(SINGLES);
  private uniformsLeft = 0;
  private normalsLeft = 0;

  constructor(private readonly key: Int32Array) {
    this.seek(0);
  }

  seek(index: number): void {
    this.load(this.key);
    this.simd.seedStream(STATE, index);
    this.save();
    this.uniformsLeft = 0;
    this.normalsLeft = 0;
  }

  uniform(): number {
    if (this.uniformsLeft === 0) {
      this.fillUniform(this.uniforms);
      this.uniformsLeft = SINGLES;
    }
    return this.uniforms[--this.uniformsLeft];
  }

  index(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  normal(): number {
    if (this.normalsLeft === 0) {
      this.fillNormal(this.normals);
      this.normalsLeft = SINGLES;
    }
    return this.normals[--this.normalsLeft];
  }

  fillUniform(out: Float64Array): void {
    this.fillReals(out, this.simd.fillUniform);
  }

  fillNormal(out: Float64Array): void {
    this.fillReals(out, this.simd.fillNormal);
  }

  fillIndex(out: Int32Array, bound: number): void {
    this.load(this.state);
    for (let done = 0; done < out.length; done += BATCH) {
      const count = Math.min(BATCH, out.length - done);
      this.simd.fillIndex(STATE, DRAWS, count, bound);
      out.set(heap.i32.subarray(DRAWS / 4, DRAWS / 4 + count), done);
    }
    this.save();
  }

  fork(): RandomStreams {
    return new Xoshiro(new Int32Array(STATE_WORDS).map(() => this.index(2 ** 32)));
  }

  private fillReals(out: Float64Array, kernel: Kernels['fillNormal']): void {
    this.load(this.state);
    for (let done = 0; done < out.length; done += BATCH) {
      const count = Math.min(BATCH, out.length - done);
      kernel(STATE, DRAWS, count);
      out.set(heap.f64.subarray(DRAWS / 8, DRAWS / 8 + count), done);
    }
    this.save();
  }

  private load(words: Int32Array): void {
    const { i32 } = heap;
    for (let i = 0; i < STATE_WORDS; i++) i32[STATE / 4 + i] = words[i];
  }

  private save(): void {
    const { i32 } = heap;
    for (let i = 0; i < STATE_WORDS; i++) this.state[i] = i32[STATE / 4 + i];
  }
}

/**
 * The streams of a seed. seedrandom turns the seed and the purpose into a 256-bit key, so that streams drawn for
 * different purposes under one seed are unrelated.
 *
 * @example const random = randomStreams(7); random.seek(41); random.fillNormal(buffer);
 */
export function randomStreams(seed: number | string, purpose = ''): RandomStreams {
  // seedrandom's key schedule repeats a short text, so "1" and "11" would collide without the frame.
  const keyed = seedrandom(`${seed}\0${purpose}\0`);
  return new Xoshiro(new Int32Array(STATE_WORDS).map(() => keyed.int32()));
}
