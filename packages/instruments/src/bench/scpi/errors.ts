/** Negative numbers are the SCPI standard's, and positive ones the PNA's own. */
const ERRORS = {
  invalidCharacter: [-101, 'Invalid character'],
  syntax: [-102, 'Syntax error'],
  invalidSeparator: [-103, 'Invalid separator'],
  dataType: [-104, 'Data type error'],
  parameterNotAllowed: [-108, 'Parameter not allowed'],
  missingParameter: [-109, 'Missing parameter'],
  mnemonicTooLong: [-112, 'Program mnemonic too long'],
  undefinedHeader: [-113, 'Undefined header'],
  suffixOutOfRange: [-114, 'Header suffix out of range'],
  invalidNumber: [-121, 'Invalid character in number'],
  invalidSuffix: [-131, 'Invalid suffix'],
  suffixNotAllowed: [-138, 'Suffix not allowed'],
  invalidString: [-151, 'Invalid string data'],
  invalidBlock: [-161, 'Invalid block data'],
  expressionNotAllowed: [-178, 'Expression data not allowed'],
  initIgnored: [-213, 'Init ignored'],
  settingsConflict: [-221, 'Settings conflict'],
  outOfRange: [-222, 'Data out of range'],
  tooMuchData: [-223, 'Too much data'],
  illegalValue: [-224, 'Illegal parameter value'],
  outOfMemory: [-225, 'Out of memory'],
  mediaFull: [-254, 'Media full'],
  fileNotFound: [-256, 'File name not found'],
  fileName: [-257, 'File name error'],
  deviceSpecific: [-300, 'Device-specific error'],
  queueOverflow: [-350, 'Queue overflow'],
  inputOverrun: [-363, 'Input buffer overrun'],
  queryInterrupted: [-410, 'Query INTERRUPTED'],
  queryUnterminated: [-420, 'Query UNTERMINATED'],
  nothingSelected: [103, 'CALC measurement selection set to none'],
  duplicateName: [104, 'Duplicate measurement name'],
  measurementNotFound: [106, 'Requested measurement not found'],
  traceNotFound: [107, 'Requested trace not found'],
  notImplemented: [108, 'Mnemonic not yet implemented'],
  duplicateTrace: [110, 'Duplicate trace number'],
} as const;

type ScpiErrorName = keyof typeof ERRORS;

/** An entry for the instrument's error queue. */
export class ScpiError extends Error {
  readonly code: number;

  constructor(name: ScpiErrorName, detail?: string) {
    const [code, text] = ERRORS[name];
    super(detail ? `${text}; ${detail}` : text);
    this.code = code;
  }

  /** A fault of syntax. IEEE 488.2 then drops the rest of the message. */
  get isCommandError(): boolean {
    return this.code <= -100 && this.code > -200;
  }
}
