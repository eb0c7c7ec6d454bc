export { parseAddress, type Address } from './client/address.js';
export { InstrumentError } from './client/connection.js';
export { Journal } from './client/journal.js';
export { measureScan, type MeasuredScan, type MeasureOptions } from './client/measure-scan.js';
export { POSITIONER_DIALECTS } from './client/remote-sounder.js';
export * from './server/bench-server.js';
export type { TrafficEntry } from './server/transport/conversation.js';
export { PORTMAPPER_PORT } from './server/vxi11/portmapper.js';
