/** The report's style sheet. */
export const PAGE_STYLE: string = `
body { font: 15px/1.45 Helvetica, Arial, sans-serif; color: #222; background: #fff; max-width: 1140px; margin: 28px auto; padding: 0 16px; }
h1 { font-size: 26px; margin: 0 0 8px; overflow-wrap: anywhere; }
h2 { font-size: 19px; margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 1px solid #d5d9de; }
.status { color: #fff; background: #b3401a; border-radius: 4px; padding: 3px 9px; margin-right: 8px; }
.status.solved { background: #00795a; }
.note, dt { color: #5f6670; font-size: 13px; }
dl { display: flex; flex-wrap: wrap; gap: 10px 40px; }
dd { margin: 0; font-size: 17px; }
.figures { display: flex; flex-wrap: wrap; gap: 14px 20px; align-items: flex-start; }
.figures > div { flex: 1 1 480px; }
svg { max-width: 100%; height: auto; }
g[data-subgraph], button:enabled { cursor: pointer; }
g[data-subgraph]:hover { stroke: #222; stroke-width: 0.7; }
button, input, select { font: inherit; font-size: 13px; padding: 3px 8px; border: 1px solid #c3c9d0; border-radius: 4px; background: #f6f7f9; }
#trail, #filters, .subgraphs { display: flex; flex-wrap: wrap; gap: 5px; align-items: center; margin: 8px 0; }
#trail button + button::before { content: '› '; }
#trail button:last-child { background: #222; color: #fff; }
#search { width: 300px; background: #fff; }
.subgraphs { max-height: 130px; overflow: auto; }
.scroll { max-height: 420px; overflow: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { text-align: right; padding: 3px 10px; white-space: nowrap; }
th { position: sticky; top: 0; background: #eceff2; }
th:first-child, td:first-child { text-align: left; white-space: normal; overflow-wrap: anywhere; }
tbody tr:nth-child(even) { background: #f8f9fa; }
@media print { h2 { break-after: avoid; } svg { break-inside: avoid; } }
`;
