import { excerpt, type TravelDeg } from '@hornscan/instruments/bench';
import type { Connection } from './connection.js';

/** A positioner, in whatever dialect. */
export interface PositionerClient {
  readonly connection: Connection;
  /** Nothing, if the controller does not tell. */
  travelDeg(): Promise<TravelDeg | undefined>;
  seek(azimuthDeg: number): Promise<void>;
  /** `moving` is left out if the dialect cannot ask. */
  poll(): Promise<{ readonly azimuthDeg: number; readonly moving?: boolean }>;
  stop(): Promise<void>;
}

export function numberInReply(reply: string, connection: Connection): number {
  const value = /^[+-]?\.?\d/.test(reply) ? parseFloat(reply) : NaN;
  if (Number.isFinite(value)) return value;
  throw connection.failure(`answered "${excerpt(reply)}"`);
}
