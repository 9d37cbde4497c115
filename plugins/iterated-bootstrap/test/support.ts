import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import plugin from '@lagkit/iterated-bootstrap';
import { randomStreams } from '@lagkit/numerics';
import sieve from '@lagkit/sieve';
import statistics from '@lagkit/statistics';
import wild from '@lagkit/wild-bootstrap';
import { examplePath, readColumns, readReference } from '../../../test/support/index.js';

export const plugins = [statistics, blocks, intervals, sieve, wild, plugin];
export const kit = createKit({ plugins });

const { cases } = readReference('iterated-bootstrap');
export const reference = (id) => cases.find((each) => each.id === id);

const { u, x } = readColumns(examplePath('city'));
export const city = { u, x };
export const cityRatio = { columns: { x, u } };

export const MODULUS = 2147483647;

/** The uniforms of the reference cases: the generator of Park, Miller and Stockmeyer (1993). */
export function lehmer(seed) {
  let state = seed;
  return () => (state = (48271 * state) % MODULUS) / MODULUS;
}

export function normals(n, seed = 1) {
  const values = new Float64Array(n);
  randomStreams(seed).fillNormal(values);
  return values;
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
