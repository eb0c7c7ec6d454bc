import type { Truth } from '@hornscan/campaign';
import { sum } from '@hornscan/core';
import {
  formatNumber,
  isInOutage,
  runInWords,
  type ProfileLimits,
  type ShownAnalysis,
} from '@hornscan/figures';
import type { ControlName } from '../edits/catalogue.js';
import type { Edit } from '../edits/settings.js';
import type { LabRay, Room } from '../engine/results.js';

/** What the page shows now. */
export interface Reading {
  readonly room: Room;
  /** Its refined part comes a moment after the rest, and then the truth. */
  readonly analysis: ShownAnalysis;
  readonly truth?: Truth;
  /** The index of the horn's direction. */
  readonly at: number;
  /** At that direction, strongest first. */
  readonly rays: readonly LabRay[];
}

/** A button that makes one of the lesson's changes. */
export interface Experiment {
  readonly label: string;
  readonly edit?: Edit;
  readonly azimuthDeg?: number;
}

/** Fixed words at even places, and live numbers at odd ones. */
export type Paragraph = readonly string[];

export interface Lesson {
  /** As in a link: #lesson=gain. */
  readonly id: string;
  readonly title: string;
  readonly introduction: string;
  /** As in a scenario file. */
  readonly scenario: object;
  /** Besides the room and the D-CIR. */
  readonly views: {
    readonly ray?: boolean;
    readonly sweep?: boolean;
    readonly averaged?: boolean;
    readonly correlation?: boolean;
    readonly circle?: readonly CircleRow[];
  };
  /** The charts of all directions give the answer away, so they wait for the student's first move. */
  readonly hidesCircle?: boolean;
  /** Axes that hold still, so that a change in the D-CIR shows as one. */
  readonly axes?: Partial<ProfileLimits>;
  readonly question: string;
  readonly options: readonly string[];
  /** The index of the right option. */
  readonly answer: number;
  readonly task: string;
  readonly controls: readonly ControlName[];
  readonly experiments: readonly Experiment[];
  explain(reading: Reading): Paragraph[];
}

/** A template tag for a paragraph with live numbers. */
export function live(words: TemplateStringsArray, ...values: readonly string[]): Paragraph {
  return words.flatMap((text, index) => [text, ...values.slice(index, index + 1)]);
}

function inUnit(unit: string): (value: number | null | undefined, decimals?: number) => string {
  return (value, decimals = 1) =>
    typeof value === 'number' && !Number.isNaN(value) ? formatNumber(value, decimals) + unit : 'none';
}

export const [dB, ns, metres, degrees] = [' dB', ' ns', ' m', '°'].map(inUnit);

/** The forward ASR from the horn's direction, by both estimators. */
export function forwardAsrs({ analysis, at }: Reading): { paper: string; refined: string } {
  if (isInOutage(analysis, at)) return { paper: 'none (outage)', refined: 'none (outage)' };
  const { paper, refined } = runInWords({ analysis }, 'forward', at);
  return { paper, refined: analysis.refined ? refined : '…' };
}

/** How far the horn's strongest peak stands above the noise floor. */
export function marginDb({ analysis, at }: Reading): number {
  return (analysis.peakPowerDb[at] ?? NaN) - (analysis.noiseFloorDb[at] ?? NaN);
}

export function directRay({ rays }: Reading): LabRay | undefined {
  return rays.find(({ interactions }) => interactions.every(({ mechanism }) => mechanism === 'transmission'));
}

export function reflectedRays({ rays }: Reading): LabRay[] {
  return rays.filter(({ interactions }) => interactions.some(({ mechanism }) => mechanism === 'reflection'));
}

/** The sum of one kind of line in a ray's story. */
export function gainDbOf(ray: LabRay, kind: LabRay['story'][number]['kind']): number {
  return sum(ray.story.filter((line) => line.kind === kind).map((line) => line.gainDb));
}

/** A chart against azimuth. */
export type CircleRow = 'map' | 'refinedAsr' | 'paperAsr' | 'powerDb' | 'rmsDelaySpreadNs' | 'kFactorDb';
