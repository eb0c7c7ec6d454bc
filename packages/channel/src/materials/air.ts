import { OXYGEN_LINES, WATER_LINES } from './air-lines.js';

// ITU-R P.676-13, Annex 1, for the air of its validation examples: 15 °C, 7.5 g/m³ of water vapour.
const TEMPERATURE_K = 288.15;
const DRY_HPA = 1013.25;
const VAPOUR_HPA = (7.5 * TEMPERATURE_K) / 216.7;
const THETA = 300 / TEMPERATURE_K;
const BROADENING_HPA = (DRY_HPA + VAPOUR_HPA) * THETA ** 0.8;

/** Absorption by oxygen and water vapour (Eq. 1): γ = 0.182·f·N″, with N″ the sum of all lines and the dry continuum. */
export function airDbPerKm(frequencyHz: number): number {
  const frequencyGhz = frequencyHz / 1e9;
  return (
    0.182 * frequencyGhz * (oxygenLines(frequencyGhz) + dryContinuum(frequencyGhz) + waterLines(frequencyGhz))
  );
}

/** Strength by Eq. 3, width by Eq. 6, overlap by Eq. 7. */
function oxygenLines(frequencyGhz: number): number {
  let sum = 0;
  for (const [centreGhz, a1, a2, a3, a5, a6] of OXYGEN_LINES) {
    const strength = a1 * 1e-7 * DRY_HPA * THETA ** 3 * Math.exp(a2 * (1 - THETA));
    const widthGhz = Math.hypot(a3 * 1e-4 * (DRY_HPA * THETA ** 0.8 + 1.1 * VAPOUR_HPA * THETA), 1.5e-3);
    sum += strength * lineShape(frequencyGhz, centreGhz, widthGhz, (a5 + a6 * THETA) * 1e-4 * BROADENING_HPA);
  }
  return sum;
}

function waterLines(frequencyGhz: number): number {
  let sum = 0;
  for (const [centreGhz, b1, b2, b3, b4, b5, b6] of WATER_LINES) {
    const strength = 0.1 * b1 * VAPOUR_HPA * THETA ** 3.5 * Math.exp(b2 * (1 - THETA));
    const collisionsGhz = b3 * 1e-4 * (DRY_HPA * THETA ** b4 + b5 * VAPOUR_HPA * THETA ** b6);
    const widthGhz =
      0.535 * collisionsGhz + Math.sqrt(0.217 * collisionsGhz ** 2 + (2.1316e-12 * centreGhz ** 2) / THETA);
    sum += strength * lineShape(frequencyGhz, centreGhz, widthGhz, 0);
  }
  return sum;
}

/** One line's shape (Eq. 5), from its wings about +f₀ and −f₀. */
function lineShape(frequencyGhz: number, centreGhz: number, widthGhz: number, overlap: number): number {
  const wing = (offsetGhz: number): number =>
    (widthGhz - overlap * offsetGhz) / (offsetGhz ** 2 + widthGhz ** 2);
  return (frequencyGhz / centreGhz) * (wing(centreGhz - frequencyGhz) + wing(centreGhz + frequencyGhz));
}

/** Oxygen's Debye spectrum and nitrogen's pressure-induced absorption (Eqs. 8 and 9). */
function dryContinuum(frequencyGhz: number): number {
  const widthGhz = 5.6e-4 * BROADENING_HPA;
  const debye = (6.14e-5 * widthGhz) / (widthGhz ** 2 + frequencyGhz ** 2);
  const nitrogen = (1.4e-12 * DRY_HPA * THETA ** 1.5) / (1 + 1.9e-5 * frequencyGhz ** 1.5);
  return frequencyGhz * DRY_HPA * THETA ** 2 * (debye + nitrogen);
}
