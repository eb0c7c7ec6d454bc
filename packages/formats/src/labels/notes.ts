import { InputError, type ScanNotes } from '@hornscan/core';

/** A scan's notes under the names that files give them. */
export function storedNotes(notes: ScanNotes = {}): [name: string, value: number | string][] {
  const all = {
    distance_m: notes.distanceM,
    cable_delay_s: notes.cableDelayS,
    tilt_deg: notes.tiltDeg,
    slope_deg: notes.slopeDeg,
    parameter: notes.parameter,
    from_impulse_response: notes.fromImpulseResponse ? 1 : undefined,
    gate_start_s: notes.delayGateS?.[0],
    gate_stop_s: notes.delayGateS?.[1],
  };
  return Object.entries(all).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]]));
}

export function notesFrom(stored: (name: string) => number | string | undefined): ScanNotes {
  const distanceM = Number(stored('distance_m'));
  const cableDelayS = Number(stored('cable_delay_s'));
  const tiltDeg = elevationDeg('tilt_deg', stored('tilt_deg'));
  const slopeDeg = elevationDeg('slope_deg', stored('slope_deg'));
  const parameter = stored('parameter');
  const delayGateS = [Number(stored('gate_start_s')), Number(stored('gate_stop_s'))] as const;
  return {
    ...(delayGateS.every(Number.isFinite) && { delayGateS }),
    ...(Number.isFinite(distanceM) && { distanceM }),
    ...(Number.isFinite(cableDelayS) && { cableDelayS }),
    ...(tiltDeg !== undefined && { tiltDeg }),
    ...(slopeDeg !== undefined && { slopeDeg }),
    ...(typeof parameter === 'string' && { parameter }),
    ...(Number(stored('from_impulse_response')) === 1 && { fromImpulseResponse: true }),
  };
}

/** Users add these by hand, so one that cannot be read is not passed over. Empty or NaN is no value. */
function elevationDeg(name: string, value: number | string = ''): number | undefined {
  const text = String(value).trim();
  if (/^(nan)?$/i.test(text)) return undefined;
  const angleDeg = Number(text.replace(/ ?(°|deg)$/i, ''));
  if (Math.abs(angleDeg) <= 90) return angleDeg;
  throw new InputError(
    `Its ${name} cannot be "${text}".`,
    'Give the degrees above the horizontal, from -90 to 90 with a decimal point, or leave it out.',
  );
}
