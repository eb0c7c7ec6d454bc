import type { Complex, ComplexArray } from '@hornscan/core';

export function phasor(amplitude: number, phaseRad: number): Complex {
  return { re: amplitude * Math.cos(phaseRad), im: amplitude * Math.sin(phaseRad) };
}

/** −2πfτ. */
export function delayPhaseRad(frequencyHz: number, delayS: number): number {
  return -2 * Math.PI * frequencyHz * delayS;
}

/** values ← values × response × gain. */
export function multiplyBy({ re, im }: ComplexArray, response: ComplexArray, gain: Complex): void {
  const { re: gainRe, im: gainIm } = gain;
  for (let point = 0; point < re.length; point++) {
    const factorRe = response.re[point] * gainRe - response.im[point] * gainIm;
    const factorIm = response.re[point] * gainIm + response.im[point] * gainRe;
    const real = re[point];
    re[point] = real * factorRe - im[point] * factorIm;
    im[point] = real * factorIm + im[point] * factorRe;
  }
}

/** values ← values + term. */
export function addConstant({ re, im }: ComplexArray, { re: termRe, im: termIm }: Complex): void {
  for (let point = 0; point < re.length; point++) {
    re[point] += termRe;
    im[point] += termIm;
  }
}
