import { COLOURS, WIDTH } from './figure.js';

/** The report's style sheet. It uses the reader's own fonts, so that nothing is fetched. */
export const STYLE = `
:root { color-scheme: only light; }
body { margin: 0; background: #fff; color: ${COLOURS.ink}; font: 15px/1.5 system-ui, sans-serif; }
main { max-width: ${WIDTH}px; margin: 0 auto; padding: 28px 20px 48px; overflow-wrap: anywhere; }
h1 { font-size: 26px; line-height: 1.25; margin: 0 0 4px; }
h2 { font-size: 17px; margin: 0 0 10px; }
p { margin: 6px 0; }
section { margin-top: 26px; padding-top: 18px; border-top: 1px solid #e1e5ea; break-inside: avoid; }
.faint, figcaption, dt { color: ${COLOURS.faint}; font-size: 14px; }
.answer { margin: 16px 0 0; padding: 8px 16px; background: #f1f6fc; border-left: 4px solid ${COLOURS.estimate}; }
.answer strong { font-size: 17px; font-weight: 500; }
.warnings { margin: 12px 0 0; padding: 8px 16px; background: #fff6ec; border-left: 4px solid ${COLOURS.band}; }
.warnings b { color: ${COLOURS.warning}; }
figure { margin: 0; }
figure > div > svg { display: block; width: 100%; min-width: 620px; height: auto; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: 3px 0 3px 26px; text-align: right; }
th:first-child, td:first-child { padding-left: 0; }
th { border-bottom: 1px solid ${COLOURS.faint}; font-weight: 600; }
td { border-bottom: 1px solid #edf0f3; }
td:not(.words) { white-space: nowrap; }
.words { text-align: left; }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: 3px 20px; margin: 0 0 8px; font-size: 14px; }
dd { margin: 0; }
pre { margin: 8px 0; padding: 10px 14px; background: #f5f6f8; font-size: 13px; white-space: pre-wrap; }
summary { cursor: pointer; }
a, summary { color: ${COLOURS.estimate}; font-size: 14px; }
@media print { main { padding: 0; } a[download] { display: none; } * { print-color-adjust: exact; } }
`;
