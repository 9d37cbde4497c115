import type { Verb } from '../run/verb.js';
import { infer, type InferRequest } from './infer.js';

export interface ForecastRequest extends InferRequest {
  readonly horizon?: number;
}

export const forecast: Verb = { ...infer, name: 'forecast' };
