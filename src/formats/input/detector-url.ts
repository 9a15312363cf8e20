import url from './detector.ts?worker&url';

/** The detector is a file of its own, which the page and its workers share. A page sends this URL to its workers. */
export const detectorUrl: string = url;
