import type { Answer, Chunk, PlainError, PortableErrand, PortableJob } from '@lagkit/core';
import { deserialize, serialize } from 'node:v8';

/** Whatever a killed caller leaves in Redis goes after this many seconds. A living one renews what it needs. */
export const KEEP_SECONDS = 3600;

/** The version of core and of each plugin, in the order of loading. A job names no file. */
export type Versions = readonly (readonly [name: string, version: string])[];

/** What a job asks for. Its data lie under a key of their own, which many jobs may share. */
export type Work =
  | (Omit<PortableJob, 'plugins' | 'series'> & {
      readonly kind: 'replicates';
      /** The same for all the ranges of one draw, so that a worker prepares once. */
      readonly draw: string;
      readonly first: number;
      readonly count: number;
    })
  | (Omit<PortableErrand, 'plugins' | 'series'> & { readonly kind: 'errand' });

/** A BullMQ job's data. */
export interface Ticket {
  readonly versions: Versions;
  readonly seriesKey: string;
  /** The Work, packed as base64. */
  readonly work: string;
}

export type Reply = { readonly value: Chunk | Answer } | { readonly fault: PlainError };

/** Replies stay out of BullMQ's own return values, which it also copies into a log of events. */
export const replyKey = (queue: string, job: string): string => `lagkit:${queue}:reply:${job}`;
export const seriesKey = (queue: string, id: string): string => `lagkit:${queue}:series:${id}`;

/** JSON would lose NaN, infinities and the sign of zero. */
export const pack = (value: unknown): Buffer => serialize(value);
export const unpack = <T>(bytes: Buffer): T => deserialize(bytes) as T;
