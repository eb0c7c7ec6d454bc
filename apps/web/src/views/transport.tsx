import { formatDuration, HEADINGS, type Heading } from '@hornscan/core';
import { doubtOf, formatAngle, formatNumber, runsOf, TYPE_NAMES, type Comparison } from '@hornscan/figures';
import { useId } from 'preact/hooks';
import { isPlaying, pause, play, turnTo } from '../state/player.js';
import { direction, hornAzimuthDeg, measurement, results } from '../state/workspace.js';

/** Turns the horn, and reads out the direction that it points at. */
export function Transport() {
  const id = useId();
  const azimuthsDeg = measurement.value?.analysis.azimuthDeg ?? [0];
  const angle = formatAngle(hornAzimuthDeg.value);
  return (
    <section class="transport" aria-label="Positioner and readings">
      <button class="primary play" disabled={azimuthsDeg.length < 2} onClick={isPlaying.value ? pause : play}>
        <svg viewBox="0 0 12 12" aria-hidden="true">
          <path d={isPlaying.value ? 'M2 1h3v10H2zM7 1h3v10H7z' : 'M2 1l9 5-9 5z'} />
        </svg>
        {isPlaying.value ? 'Pause' : 'Run scan'}
      </button>
      <div class="field azimuth">
        <label for={id}>Azimuth φ</label>
        <span class="value">
          <LabClock /> {angle}
        </span>
        <input
          id={id}
          type="range"
          min={0}
          max={azimuthsDeg.length - 1}
          value={direction.value}
          aria-valuetext={angle}
          onInput={({ currentTarget }) => turnTo(azimuthsDeg[currentTarget.valueAsNumber])}
        />
      </div>
      <Readings />
    </section>
  );
}

function LabClock() {
  const { simulation, analysis } = measurement.value ?? {};
  if (!simulation || !analysis) return null;
  const fraction = isPlaying.value ? (direction.value + 1) / analysis.azimuthDeg.length : 1;
  return <small>lab time {formatDuration(fraction * simulation.labTimeS)}</small>;
}

const DOUBTS = { noise: 'ends in noise', outage: 'meets outage' } as const;

const typeName = (type: Comparison['type'][number]): string => (type ? `${type} ${TYPE_NAMES[type]}` : '–');

function Readings() {
  const { analysis, truth } = results.value ?? {};
  const at = direction.value;
  const asr = (from: Comparison, heading: Heading): string => {
    const { asrDeg, censored } = runsOf(from, heading);
    return formatAngle(asrDeg[at] && Number(asrDeg[at].toFixed(1)), censored[at] === true);
  };
  const withUnit = (value: number | null, unit: string): string =>
    value === null ? '–' : `${formatNumber(value)} ${unit}`;
  const reading = (label: string, read: (from: Comparison) => string, doubt?: string) => (
    <div key={label}>
      <dt>{label}</dt>
      <dd>
        <span>{analysis ? read(analysis) : '–'}</span> {doubt && <em>{doubt}</em>}
        <small>{truth && `truth ${read(truth)}`}</small>
      </dd>
    </div>
  );
  return (
    <dl class="readings">
      {HEADINGS.map((heading) => {
        const doubt = analysis && doubtOf(analysis, heading, at);
        return reading(`ASR ${heading}`, (from) => asr(from, heading), doubt && DOUBTS[doubt]);
      })}
      {reading('Type', (from) => typeName(from.type[at]))}
      {reading('Delay spread', (from) => withUnit(from.rmsDelaySpreadNs[at], 'ns'))}
      {reading(
        'K-factor',
        (from) =>
          (from === analysis && analysis.censoredKFactor[at] ? '≥ ' : '') +
          withUnit(from.kFactorDb[at], 'dB'),
      )}
    </dl>
  );
}
