/** The same two scenarios of six demands, as people and spreadsheets save them. */
export const demands = [
  [17.5, 17.5, 18.25, 19.125, 18, 17.5],
  [17, 18.5, 20.75, 20.75, 19, 17.25],
];

const hours = [1, 2, 3, 4, 5, 6];
const labels = ['mild', 'Kälte'];
const table = (rows, separator = ',', end = '\n') => rows.map((row) => row.join(separator) + end).join('');
const labelled = (names = labels) => demands.map((row, s) => [names[s], ...row]);
const commas = (rows) => rows.map((row) => row.map((cell) => `${cell}`.replace('.', ',')));
const quoted = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`));
const header = ['scenario', ...hours.map((hour) => `h${hour}`)];
const utf16 = (text) => Buffer.from(text, 'utf16le');

const forms = {
  plain: table(demands),
  'no last line end': table(demands).trimEnd(),
  'BOM and CRLF': `\ufeff${table(demands, ',', '\r\n')}`,
  'CR alone': table(demands, ',', '\r'),
  'UTF-16 with tabs': utf16(`\ufeff${table([header, ...labelled()], '\t', '\r\n')}`),
  'UTF-16, big-endian': utf16(`\ufeff${table(demands)}`).swap16(),
  'UTF-16 without a BOM': utf16(table(demands)),
  'Windows-1252': Buffer.from(table(labelled()), 'latin1'),
  'semicolons and decimal commas': table(commas(demands), ';'),
  'semicolons and decimal points': table(demands, ';'),
  'three decimals after a comma': table(commas(demands.map((row) => row.map((value) => value.toFixed(3)))), ';'),
  'quoted decimal commas': table(quoted(commas(demands))),
  'a declared separator': `sep=;\n${table(commas(demands), ';')}`,
  'spaces after commas': table(demands, ', '),
  'aligned columns': table(demands, '   '),
  'a header': table([header.slice(1), ...demands]),
  'a header of numbers': table([hours, ...demands]),
  'a header of clock times': table([['', ...hours.map((hour) => `0${hour - 1}:00`)], ...labelled()]),
  'a title': `Demand, winter 2024\n${table(demands)}`,
  'a padded title with a year': `Forecast,2024,,,,\n,,,,,\n${table(demands)}`,
  labels: table(labelled()),
  'labels with separators': table(labelled(['"mild, dry"', '"cold; wet"'])),
  'numbered scenarios': table([header, ...labelled([1, 2])]),
  'numbered scenarios and hours': table([['', ...hours], ...labelled([0, 1])]),
  'empty rows': `\n${table([demands[0]])}\n,,,,,\n${table([demands[1]])}\n\n`,
  'empty columns at the edges': table(demands.map((row) => ['', ...row, '', ''])),
  'a column of notes': table([[...header, 'note'], ...labelled().map((row) => [...row, 'ok'])]),
  'comments and a footnote': `# exported\n${table(demands)}\nSource: control room\n`,
  'all at once': utf16(
    `\ufeffBedarf;;;;;;\r\n;;;;;;\r\n${table([['Szenario', ...hours], ...commas(labelled())], ';', '\r\n')};;;;;;\r\n`,
  ),
};

export const savedForms = Object.entries(forms).map(([name, file]) => [name, Buffer.from(file)] as const);
