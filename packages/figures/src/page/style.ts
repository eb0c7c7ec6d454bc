import { FONT_FAMILY, LIGHT_THEME } from '../chart/theme.js';

const { ink, muted, faint, estimate, warning } = LIGHT_THEME;

export const PAGE_STYLE = `
:root { color-scheme: only light; }
* { box-sizing: border-box; }
body { margin: 0; background: #fff; color: ${ink}; font: 15px/1.55 ${FONT_FAMILY}; overflow-wrap: break-word; }
main { max-width: 800px; margin: 0 auto; padding: 44px 20px 64px; }
header { border-bottom: 2px solid ${ink}; padding-bottom: 14px; }
header p { margin: 0; color: ${muted}; }
h1 { margin: 2px 0 4px; font-size: 28px; line-height: 1.2; letter-spacing: -0.01em; }
h2 { margin: 36px 0 10px; font-size: 18px; break-after: avoid; }
.brand { font-size: 12px; letter-spacing: 0.09em; text-transform: uppercase; }
ul { margin: 0; padding-left: 20px; }
li { margin: 5px 0; }
a { color: ${estimate}; }
figure { margin: 18px 0 30px; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; margin: 0 auto; }
figcaption { margin-top: 8px; font-size: 13.5px; color: ${muted}; }
figcaption b { color: ${ink}; }
.save { white-space: nowrap; }
.lead { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 9px 20px; margin: 20px 0; }
.lead dt { font-weight: bold; }
.lead dd { margin: 0; }
@media (max-width: 560px) { .lead { display: block; } .lead dd { margin-bottom: 9px; } }
@media screen and (min-width: 1000px) { #regions > svg { max-width: none; margin: 0 -100px; } }
.tiles { display: flex; flex-wrap: wrap; gap: 12px 0; margin: 22px 0 16px; }
.tiles div { flex: 1 1 150px; padding: 0 14px; border-left: 1px solid #c9cfd6; }
.tiles div:first-child { padding-left: 0; border: 0; }
.tiles dt { font-size: 12.5px; color: ${muted}; }
.tiles dd { margin: 0; font-size: 22px; font-weight: bold; }
.tiles small { display: block; font-size: 12.5px; font-weight: normal; color: ${muted}; }
.facts { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); margin: 0; font-size: 14px; }
.facts dt, .facts dd { margin: 0; padding: 4px 0; border-bottom: 1px solid ${faint}; }
.facts dt { padding-right: 28px; color: ${muted}; }
.warnings { margin-top: 20px; padding: 6px 14px; border-left: 3px solid ${warning}; background: #fdf5ee; break-inside: avoid; }
.warnings p { margin: 5px 0; font-size: 14px; }
.scroll { overflow-x: auto; margin: 10px 0; }
table { width: 100%; border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 8px; text-align: right; border-bottom: 1px solid ${faint}; }
th { border-bottom: 1px solid ${ink}; vertical-align: bottom; }
th.text, td.text { text-align: left; }
tr { break-inside: avoid; }
details { margin: 12px 0; }
summary { cursor: pointer; color: ${estimate}; }
pre { padding: 12px; background: #f5f6f8; font-size: 12.5px; white-space: pre-wrap; overflow-wrap: anywhere; }
footer { margin-top: 40px; padding-top: 10px; border-top: 1px solid ${faint}; font-size: 12.5px; color: ${muted}; }
@page { margin: 16mm; }
@media print {
  body { font-size: 10pt; line-height: 1.45; print-color-adjust: exact; }
  main { max-width: none; padding: 0; }
  h2 { margin-top: 16pt; }
  figure { margin: 8pt 0 12pt; }
  figcaption, table, .facts { font-size: 8.5pt; }
  .save, details:not([open]) { display: none; }
  .scroll { overflow: visible; }
  .facts, footer { break-inside: avoid; }
}`;
