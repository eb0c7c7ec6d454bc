import { formatDuration } from '@hornscan/core';
import { formatAngle } from '@hornscan/figures';
import { useId } from 'preact/hooks';
import { isPlaying, pause, play, turnTo } from '../state/player.js';
import { direction, hornAzimuthDeg, measurement } from '../state/workspace.js';
import { Readings } from './readings.js';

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
