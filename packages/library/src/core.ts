export {
  InputError,
  type ChannelResponse,
  type ComplexArray,
  type Pointing,
  type ProfileScan,
  type Recording,
  type Scan,
  type ScanNotes,
  type Vec3,
} from '@hornscan/core';
