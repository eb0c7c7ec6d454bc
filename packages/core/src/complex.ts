export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** Immutable arithmetic that reads from left to right: (a − b)/(a + b) is `a.minus(b).over(a.plus(b))`. */
export class ComplexNumber implements Complex {
  // Only declared: a field that starts as undefined would no longer be stored as a double.
  declare readonly re: number;
  declare readonly im: number;

  constructor(re: number, im: number) {
    this.re = re;
    this.im = im;
  }

  static {
    // V8 types a field by its first value. After a small integer, the first fraction would discard compiled code.
    new ComplexNumber(0.5, 0.5);
  }

  plus(other: Complex): ComplexNumber {
    return new ComplexNumber(this.re + other.re, this.im + other.im);
  }

  minus(other: Complex): ComplexNumber {
    return new ComplexNumber(this.re - other.re, this.im - other.im);
  }

  times({ re, im }: Complex): ComplexNumber {
    return new ComplexNumber(this.re * re - this.im * im, this.re * im + this.im * re);
  }

  over({ re, im }: Complex): ComplexNumber {
    const square = re * re + im * im;
    return new ComplexNumber((this.re * re + this.im * im) / square, (this.im * re - this.re * im) / square);
  }

  /** Times a real number. */
  scaled(factor: number): ComplexNumber {
    return new ComplexNumber(this.re * factor, this.im * factor);
  }

  conjugate(): ComplexNumber {
    return new ComplexNumber(this.re, -this.im);
  }

  abs(): number {
    return Math.sqrt(this.absSquared());
  }

  absSquared(): number {
    return this.re * this.re + this.im * this.im;
  }

  exp(): ComplexNumber {
    return polar(Math.exp(this.re), this.im);
  }

  /** The principal root, whose real part is not negative. */
  sqrt(): ComplexNumber {
    const { re, im } = this;
    // The smaller part comes from a division, since |z| − |re| would cancel.
    const larger = Math.sqrt((this.abs() + Math.abs(re)) / 2);
    const smaller = larger === 0 ? 0 : Math.abs(im) / (2 * larger);
    return new ComplexNumber(re < 0 ? smaller : larger, (im < 0 ? -1 : 1) * (re < 0 ? larger : smaller));
  }
}

export const complex = (re: number, im = 0): ComplexNumber => new ComplexNumber(re, im);

/** magnitude·e^(j·phase) */
export const polar = (magnitude: number, phaseRad: number): ComplexNumber =>
  new ComplexNumber(magnitude * Math.cos(phaseRad), magnitude * Math.sin(phaseRad));

export const ONE = complex(1);
/** The imaginary unit. */
export const J = complex(0, 1);

/** Complex values as two arrays of equal length. */
export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** One row of a row-major matrix. It is a view: writing to it changes the matrix. */
export function complexRow(matrix: ComplexArray, row: number, columns: number): ComplexArray {
  const start = row * columns;
  return { re: matrix.re.subarray(start, start + columns), im: matrix.im.subarray(start, start + columns) };
}

/** Rows of equal length, copied into one row-major matrix. */
export function stackComplexRows(rows: readonly ComplexArray[]): ComplexArray {
  const columns = rows.length > 0 ? rows[0].re.length : 0;
  const matrix = complexArray(rows.length * columns);
  rows.forEach((row, index) => {
    matrix.re.set(row.re, index * columns);
    matrix.im.set(row.im, index * columns);
  });
  return matrix;
}
