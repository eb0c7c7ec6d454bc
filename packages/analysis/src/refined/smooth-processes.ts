import { toRadians, type RandomStream } from '@hornscan/core';

/**
 * Random functions of an angle that close on the circle. Each is a cosine with a Rayleigh amplitude and a uniform
 * phase, so its value is normal with unit variance. Its correlation is about a Gaussian of deviation `lengthDeg`.
 */
export class SmoothProcesses {
  private readonly amplitudes: Float64Array;
  private readonly harmonics: Float64Array;
  private readonly phasesRad: Float64Array;

  constructor(
    count: number,
    private readonly lengthDeg: number,
    private readonly random: RandomStream,
  ) {
    this.amplitudes = new Float64Array(count);
    this.harmonics = new Float64Array(count);
    this.phasesRad = new Float64Array(count);
  }

  redraw(): void {
    const { amplitudes, harmonics, phasesRad, random } = this;
    for (let process = 0; process < amplitudes.length; process++) {
      amplitudes[process] = Math.sqrt(-2 * Math.log(1 - random.uniform()));
      harmonics[process] = Math.round(random.normal() / toRadians(this.lengthDeg));
      phasesRad[process] = 2 * Math.PI * random.uniform();
    }
  }

  at(process: number, angleRad: number): number {
    return this.amplitudes[process] * Math.cos(this.harmonics[process] * angleRad + this.phasesRad[process]);
  }
}
