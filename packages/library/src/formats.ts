export {
  columnsToCsv,
  fileFromBytes,
  readRecording,
  writeRecording,
  type FileFormat,
  type InputFile,
  type OutputFile,
  type OutputFormat,
  type ReadOptions,
} from '@hornscan/formats';
