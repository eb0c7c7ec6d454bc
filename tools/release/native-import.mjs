/** @type {(url: string) => Promise<unknown>} */
export const nativeImport = (url) => import(url);
