export { toHtml } from './html.js';
export type { ReportOptions } from './provenance.js';
export { toSvg } from './svg.js';
