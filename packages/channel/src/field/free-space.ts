/** Friis: the field between isotropic antennas is λ/(4π·length). */
export const freeSpaceAmplitude = (lengthM: number, wavelengthM: number): number =>
  wavelengthM / (4 * Math.PI * lengthM);

/** e^(−α·length): what the air leaves of the field. */
export const airAmplitude = (lengthM: number, nepersPerM: number): number => Math.exp(-nepersPerM * lengthM);
