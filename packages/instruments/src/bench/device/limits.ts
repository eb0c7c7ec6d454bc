const MEBIBYTE = 2 ** 20;

/** What one client may ask of the virtual bench. */
export const BENCH_LIMITS = {
  /** Of one message, without its binary blocks. */
  lineBytes: 65_536,
  /** Of all blocks in one message. */
  blockBytes: 4 * MEBIBYTE,
  /** Of all replies to one message. */
  replyBytes: 32 * MEBIBYTE,
  errorQueue: 100,
  channels: 16,
  measurements: 64,
  files: 1000,
  diskBytes: 64 * MEBIBYTE,
} as const;

/** The positioner's lower and upper limit. */
export type TravelDeg = readonly [min: number, max: number];
