export { csvCell, toCsv } from './csv.js';
export { formatNumber, formatTable, printable } from './format.js';
export { toText } from './text.js';
