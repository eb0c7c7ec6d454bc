/** What the transports allow. The instruments have limits of their own. */
export const TRANSPORT_LIMITS = {
  connectionsPerPort: 64,
  linksPerConnection: 16,
  /** Of one VXI-11 write or HiSLIP message. */
  packetBytes: 2 ** 20,
  /** Input that waits for the instrument. Beyond this, the client is not read from. */
  queuedBytes: 2 ** 16,
} as const;
