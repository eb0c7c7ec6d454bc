import type { ComplexArray } from '@hornscan/core';

/** A channel sounder as the scan loop drives it, simulated or remote. Each step resolves when it is done. */
export interface Sounder {
  /** Sets up the sweep, turns the RF on, and tells the frequencies that will be measured. */
  prepare(): Promise<Float64Array>;
  moveTo(azimuthDeg: number): Promise<void>;
  settle(): Promise<void>;
  /** One measurement, with all its averages. */
  sweep(): Promise<void>;
  /** S21 of the last measurement. */
  read(): Promise<ComplexArray>;
}
