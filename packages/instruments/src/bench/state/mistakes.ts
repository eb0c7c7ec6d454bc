const KINDS = {
  sweptWhileMoving: [
    'Swept while the positioner turned, which smears the angle.',
    'Wait until the positioner has arrived, then trigger.',
  ],
  sweptWhileSettling: [
    'Swept before the horn had settled.',
    'Wait for the settling time after each move, then trigger.',
  ],
  staleData: ['Read stale data.', 'Trigger a sweep and wait for *OPC? before each read.'],
  mixedAverage: [
    'Read an average over several angles.',
    'Send SENS:AVER:CLE after each move, then trigger a group of sweeps.',
  ],
  unfinishedAverage: [
    'Read an average that was not complete.',
    'Set SENS:SWE:GRO:COUN to the average count, then send SENS:SWE:MODE GRO.',
  ],
  rfOff: ['Read a sweep taken with the RF off.', 'Send OUTP ON to both the signal generator and the VNA.'],
  aliasedDelay: ['Aliased the delay range.', 'Use more points or a narrower band.'],
  outsideModel: [
    "Swept a band that the room's model does not cover, and got only noise outside the scenario's band.",
    'Set the band after a preset, or serve a scenario for this band.',
  ],
  unreadErrors: ['Left errors unread.', 'Ask SYST:ERR? after the set-up and after each sweep.'],
  refusedByPositioner: [
    'Sent the positioner a command that it refused.',
    'Check its syntax, and the travel limits.',
  ],
  idleAxis: ['Turned an axis that does not carry the horn.', 'Give the bench your address with --axis.'],
} as const;

type MistakeKind = keyof typeof KINDS;

export interface Mistake {
  readonly kind: MistakeKind;
  readonly count: number;
  readonly problem: string;
  /** The particulars of the first time. */
  readonly first: string;
  readonly cure: string;
}

/** What the clients did that would spoil a real measurement. Its size does not grow with their number. */
export class Mistakes {
  private readonly byKind = new Map<MistakeKind, Mistake>();

  note(kind: MistakeKind, particulars: string): void {
    const [problem, cure] = KINDS[kind];
    const known = this.byKind.get(kind) ?? { kind, count: 0, problem, first: particulars, cure };
    this.byKind.set(kind, { ...known, count: known.count + 1 });
  }

  list(): Mistake[] {
    return [...this.byKind.values()];
  }
}
