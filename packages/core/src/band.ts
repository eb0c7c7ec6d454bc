/** A sweep's first and last frequency, in hertz. */
interface Band {
  readonly start: number;
  readonly stop: number;
}

export const bandCentreHz = ({ start, stop }: Band): number => (start + stop) / 2;

export const bandSpanHz = ({ start, stop }: Band): number => stop - start;

/** One over the frequency step. A later path aliases to an earlier delay. */
export const delayRangeS = (sweep: Band & { readonly points: number }): number =>
  (sweep.points - 1) / bandSpanHz(sweep);
