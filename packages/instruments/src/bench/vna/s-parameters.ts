export const PORT_COUNT = 2;

export const S_PARAMETERS = ['S11', 'S21', 'S12', 'S22'] as const;
export type SParameter = (typeof S_PARAMETERS)[number];
