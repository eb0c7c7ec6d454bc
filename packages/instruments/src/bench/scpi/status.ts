import { BENCH_LIMITS } from '../device/limits.js';
import { ScpiError } from './errors.js';

export interface QueuedError {
  readonly code: number;
  readonly text: string;
  /** The message that raised it, fit to print. */
  readonly cause: string;
}

const EVENT = { operationComplete: 1, queryError: 4, deviceError: 8, executionError: 16, commandError: 32 };
export const STATUS = { errorQueue: 4, messageAvailable: 16, eventSummary: 32, masterSummary: 64 };
const EVENT_BY_HUNDRED = [EVENT.commandError, EVENT.executionError, EVENT.deviceError, EVENT.queryError];

/** The status registers of IEEE 488.2, and the error queue. */
export class Status {
  readonly errors: QueuedError[] = [];
  eventEnable = 0;
  serviceEnable = 0;
  /** `*OPC` was sent, and the operations have not ended yet. */
  awaitsCompletion = false;
  private events = 0;

  raise({ code, message }: ScpiError, cause: string): void {
    this.events |= code > 0 ? EVENT.deviceError : EVENT_BY_HUNDRED[Math.floor(-code / 100) - 1];
    this.enqueue({ code, text: message, cause });
  }

  /** No operation is pending. */
  noteIdle(): void {
    if (this.awaitsCompletion) this.events |= EVENT.operationComplete;
    this.awaitsCompletion = false;
  }

  /** Reading the event register clears it. */
  takeEvents(): number {
    const { events } = this;
    this.events = 0;
    return events;
  }

  statusByte(replyWaiting: boolean): number {
    const bits =
      (this.errors.length > 0 ? STATUS.errorQueue : 0) |
      (replyWaiting ? STATUS.messageAvailable : 0) |
      (this.events & this.eventEnable ? STATUS.eventSummary : 0);
    return bits | (bits & this.serviceEnable ? STATUS.masterSummary : 0);
  }

  /** Clears the events, and returns the errors that nobody read. */
  clear(): QueuedError[] {
    this.events = 0;
    this.awaitsCompletion = false;
    return this.errors.splice(0);
  }

  /** Takes over what another connection left behind. */
  inherit(other: Status): void {
    this.eventEnable = other.eventEnable;
    this.serviceEnable = other.serviceEnable;
    this.awaitsCompletion ||= other.awaitsCompletion;
    this.events |= other.events;
    for (const error of other.clear()) this.enqueue(error);
  }

  /** A full queue keeps its oldest entries, and its last one tells of the overflow. */
  private enqueue(error: QueuedError): void {
    if (this.errors.length < BENCH_LIMITS.errorQueue) {
      this.errors.push(error);
      return;
    }
    const { code, message } = new ScpiError('queueOverflow');
    this.errors[this.errors.length - 1] = { code, text: message, cause: error.cause };
  }
}
