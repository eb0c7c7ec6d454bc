/** The indices `start`, `start + step`, … along one dimension: `count` of them. */
export interface Span {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** Row-major values; `im` only if they are complex. */
export interface Values {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

export interface NumericVariable {
  readonly kind: 'real' | 'complex';
  /** With "/" between groups, or "." between a struct and its field. */
  readonly name: string;
  /** As the program that wrote it shows it. */
  readonly shape: readonly number[];
  /** The unit that the file states for it. */
  readonly unit?: string;
  /** Reads one span of each dimension. The caller has checked that so many values are within the limits. */
  read(spans: readonly Span[]): Values;
}

interface TextVariable {
  readonly kind: 'text';
  readonly name: string;
  readonly shape: readonly number[];
  read(): string[];
}

/** Listed for the user, but not read. */
interface OtherVariable {
  readonly kind: 'other';
  readonly name: string;
  readonly shape: readonly number[];
  readonly description: string;
}

/** One array of an HDF5, MAT, NPY or NPZ file. */
export type Variable = NumericVariable | TextVariable | OtherVariable;

export const isNumeric = (variable: Variable): variable is NumericVariable =>
  variable.kind === 'real' || variable.kind === 'complex';

export const product = (sizes: readonly number[]): number => sizes.reduce((all, size) => all * size, 1);

export const wholeSpans = (shape: readonly number[]): Span[] =>
  shape.map((count) => ({ start: 0, step: 1, count }));

/** How many elements apart neighbours lie along each dimension. */
export function stridesOf(shape: readonly number[], order: 'row-major' | 'column-major'): number[] {
  return shape.map((_, axis) =>
    product(order === 'row-major' ? shape.slice(axis + 1) : shape.slice(0, axis)),
  );
}

/** The chosen elements of a strided array, in row-major order. */
export function gather(
  at: (index: number) => number,
  strides: readonly number[],
  spans: readonly Span[],
): Float64Array {
  const values = new Float64Array(product(spans.map((span) => span.count)));
  let filled = 0;
  function visit(axis: number, offset: number): void {
    if (axis === spans.length) {
      values[filled++] = at(offset);
      return;
    }
    const { start, step, count } = spans[axis];
    for (let index = 0; index < count; index++)
      visit(axis + 1, offset + (start + index * step) * strides[axis]);
  }
  if (values.length > 0) visit(0, 0);
  return values;
}
