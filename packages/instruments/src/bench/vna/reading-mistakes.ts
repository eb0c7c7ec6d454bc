import { delayRangeS, formatDegrees, rounded } from '@hornscan/core';
import type { BenchState } from '../state/bench-state.js';
import { averagesBy } from './channel-settings.js';
import { noteMotionMistake } from './motion-mistakes.js';
import type { SParameter } from './s-parameters.js';
import type { VnaChannel } from './vna-channel.js';

/** Closer angles than this count as one direction. */
const SAME_ANGLE_DEG = 1e-6;

/** Notes what is wrong with reading the channel's trace now. */
export function noteReadingMistakes(bench: BenchState, channel: VnaChannel, parameter: SParameter): void {
  const { mistakes } = bench;
  const { newest, noticeable, count } = channel.average;
  const staleness = whyStale(bench, channel, parameter);
  if (staleness) mistakes.note('staleData', staleness);
  if (staleness || !newest) return;

  const place = `at ${formatDegrees(newest.azimuthDeg)}`;
  for (const batch of noticeable) noteMotionMistake(bench, batch);
  if (!newest.generator.rfOn) mistakes.note('rfOff', place);
  const other = noticeable.find((batch) => Math.abs(batch.azimuthDeg - newest.azimuthDeg) > SAME_ANGLE_DEG);
  if (other) mistakes.note('mixedAverage', `${place}, with sweeps from ${formatDegrees(other.azimuthDeg)}`);
  const factor = averagesBy('SWEep', channel.settings);
  if (count > 0 && count < factor)
    mistakes.note('unfinishedAverage', `${count} of ${factor} sweeps, ${place}`);
  if (parameter === 'S21' || parameter === 'S12') noteAliasedDelay(bench, channel);
}

function whyStale(
  { nowS, hardware }: BenchState,
  channel: VnaChannel,
  parameter: SParameter,
): string | undefined {
  const { newest } = channel.average;
  const place = formatDegrees(hardware.positioner.indicatedDeg(nowS));
  if (channel.busyUntilS > nowS) return `at ${place}, before the triggered sweep had ended`;
  if (!newest || !channel.isCurrent) return `at ${place}, with no sweep since the settings changed`;
  // Starting the next move and then fetching a triggered sweep is sound, but only once.
  const predatesMove =
    newest.track.state === 'still' && hardware.positioner.arrivalS > newest.conditions.run.endS;
  const isOld = predatesMove && (channel.runsFree || channel.alreadyRead.has(parameter));
  return isOld ? `at ${place}, a sweep that was taken at ${formatDegrees(newest.azimuthDeg)}` : undefined;
}

function noteAliasedDelay({ mistakes, options }: BenchState, { settings }: VnaChannel): void {
  const { type, points } = settings;
  const { longestDelayS = 0 } = options;
  const rangeS = delayRangeS(settings);
  if (type !== 'LINear' || points < 2 || rangeS >= longestDelayS) return;
  const particulars = `the range was ${rounded(rangeS * 1e9)} ns, and paths arrive until ${rounded(longestDelayS * 1e9)} ns`;
  mistakes.note('aliasedDelay', particulars);
}
