/** Literal colours, so that a saved SVG looks the same in any editor. */
export interface Theme {
  readonly background: string;
  readonly ink: string;
  readonly muted: string;
  /** Fills that only set the scene: furniture, bands, empty cells. */
  readonly faint: string;
  /** The paper's estimator, and what is estimated in only one way. */
  readonly estimate: string;
  readonly refined: string;
  readonly ideal: string;
  readonly truth: string;
  /** Thresholds, and values that should not be trusted. */
  readonly warning: string;
  /** D-CIR types 1 (LOS), 2 (outage) and 3 (NLOS). They always carry their number too. */
  readonly types: Readonly<Record<1 | 2 | 3, string>>;
  /** For any other set of series. */
  readonly series: readonly string[];
}

/** The hues are Okabe and Ito's, which stay distinct under the common forms of colour blindness. */
export const LIGHT_THEME: Theme = {
  background: '#ffffff',
  ink: '#1b2430',
  muted: '#596472',
  faint: '#e7eaee',
  estimate: '#0072b2',
  refined: '#6b3fb8',
  ideal: '#009e73',
  truth: '#1b2430',
  warning: '#c85200',
  types: { 1: '#8fcdf0', 2: '#d9dde2', 3: '#f2bd4f' },
  series: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#596472'],
};

export const DARK_THEME: Theme = {
  background: '#161c24',
  ink: '#e6ebf1',
  muted: '#a2adbb',
  faint: '#2a333f',
  estimate: '#56b4e9',
  refined: '#c0a2ff',
  ideal: '#2cc79c',
  truth: '#e6ebf1',
  warning: '#ff9150',
  types: { 1: '#1d6490', 2: '#3a4451', 3: '#85600f' },
  series: ['#56b4e9', '#ff9150', '#2cc79c', '#e0a0c4', '#f2bd4f', '#8fcdf0', '#a2adbb'],
};

export const FONT_FAMILY = "'Helvetica Neue', Helvetica, Arial, 'Liberation Sans', sans-serif";

/** Where and how a figure is drawn. */
export interface Sheet {
  readonly document: Document;
  readonly theme: Theme;
  readonly width: number;
  readonly fontSize: number;
}

/** The sheet of a figure in a report. The default width is that of the page's text. */
export function reportSheet(document: Document, width = 760): Sheet {
  return { document, theme: LIGHT_THEME, width, fontSize: 12 };
}
