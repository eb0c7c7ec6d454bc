type Overflow = 'inputOverrun' | 'tooMuchData';

/** What a transport can see go wrong, named as SCPI's errors are. */
type TransportError = Overflow | 'queryInterrupted' | 'queryUnterminated';

/** A whole message, or the news that one was dropped for its size. */
export type Frame = string | { readonly overflow: Overflow };

/** Cuts a stream into messages, however its bytes were split on the way. */
export interface Framer {
  push(text: string): Frame[];
  /** The transport's own end of message: what is left is a message too. */
  end(): Frame[];
}

/** One client's dealings with an instrument. Messages must be executed one after the other. */
export interface Session {
  /** Resolves to the terminated reply, if there is one. `signal` gives up waiting for the instrument. */
  execute(message: string, signal: AbortSignal): Promise<Uint8Array | 'hang up' | undefined>;
  report(error: TransportError): void;
  statusByte(replyWaiting: boolean): number;
  close(): void;
}

/** A line of the documentation's command list. */
export interface CommandHelp {
  readonly syntax: string;
  readonly about: string;
}

/** An instrument's remote interface, on any transport. */
export interface Device {
  readonly commands: readonly CommandHelp[];
  createFramer(): Framer;
  open(): Session;
}
