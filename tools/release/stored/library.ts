// The part of the released library that the guard calls. It is typed here, since the guard imports no source.

interface Recording {
  readonly scan: { readonly notes?: object };
  readonly scenario?: string;
}

export interface CampaignModule {
  readonly PRESET_NAMES: readonly string[];
  readonly parseScenario: (text: string, source?: object) => object;
  readonly generate: (scenario: object) => Promise<object>;
  readonly toRecording: (campaign: object) => Recording;
}

export interface FormatsModule {
  readonly fileFromBytes: (path: string, bytes: Uint8Array) => object;
  readonly readRecording: (
    files: readonly object[],
    options?: object,
  ) => Promise<{ recording: Recording; warnings: string[] }>;
  readonly writeRecording: (
    recording: object,
    format: string,
  ) => Promise<Uint8Array | { name: string; bytes: () => Uint8Array }[]>;
}
