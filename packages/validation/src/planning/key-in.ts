import { formatDuration, formatFrequency, formatScanAngle, rounded } from '@hornscan/core';
import { sweepTimeS } from '@hornscan/instruments';
import { scanAzimuthsDeg, type Scenario } from '@hornscan/scenario';
import type { KeyIn } from './result.js';

export function keyInOf(scenario: Scenario): KeyIn {
  const { sweep, scan, impairments } = scenario;
  const azimuthDeg = scanAzimuthsDeg(scenario);
  const offsetM = impairments.phaseCentreOffset;
  return {
    vna: [
      ['start', formatFrequency(sweep.start)],
      ['stop', formatFrequency(sweep.stop)],
      ['points', String(sweep.points)],
      ['IF bandwidth', formatFrequency(sweep.ifBandwidth)],
      ['averages', sweep.averages === 1 ? '1 (off)' : `${sweep.averages}, restarted in each direction`],
      ['power', `${rounded(sweep.power, 2)} dBm`],
      ['one sweep takes', formatDuration(sweepTimeS(sweep, impairments))],
    ],
    positioner: [
      ['from', formatScanAngle(azimuthDeg[0])],
      ['to', formatScanAngle(azimuthDeg[azimuthDeg.length - 1])],
      ['step', formatScanAngle(scan.step)],
      ['directions', String(azimuthDeg.length)],
      ['speed', `${rounded(impairments.speed, 2)}°/s`],
      ['settling time', formatDuration(impairments.settleTime)],
      ['phase centre', offsetM === 0 ? 'on the axis' : `assumed ${describeOffset(offsetM)}`],
    ],
  };
}

/** "30 mm ahead of the axis". */
export function describeOffset(offsetM: number): string {
  return `${rounded(1e3 * Math.abs(offsetM))} mm ${offsetM > 0 ? 'ahead of' : 'behind'} the axis`;
}
