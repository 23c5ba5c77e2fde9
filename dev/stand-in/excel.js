// Shows the stand-in's sheets beside the pane, and passes on what is typed in them. The stand-in itself lives in the
// pane's frame, as `excel`: see test/browser/stand-in.js.
const PANE_URL = 'pane-on-stand-in.html?_host_Info=Excel$Win32$16.01$ru-RU$$$$0';
const STORAGE_KEY = 'sheets';
const MAX_ROWS = 200;
const MAX_COLUMNS = 26;
const SPARE_LINES = 5;

const frame = document.querySelector('iframe');
const table = document.querySelector('table');
const tabs = document.querySelector('nav');

/** What the table shows, as JSON, so that it is drawn again only when that changes. */
let drawn;

const excel = () => frame.contentWindow.excel;
const letterOf = (column) => String.fromCharCode('A'.charCodeAt(0) + column);
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

/** The frame asks for these each time it loads, so a reload loses no cells. */
window.keptSheets = () => JSON.parse(window.sessionStorage.getItem(STORAGE_KEY)) ?? undefined;

function cellInput(sheetName, address, value) {
  return element('input', {
    id: address,
    ariaLabel: address,
    defaultValue: value,
    onfocus: () => excel().select(sheetName, address),
    onchange({ target }) {
      target.defaultValue = target.value;
      excel().type(sheetName, address, target.value);
    },
  });
}

function drawCells(sheetName, rows) {
  const shownRows = rows.slice(0, MAX_ROWS);
  const width = Math.max(0, ...shownRows.map((cells) => cells.length)) + SPARE_LINES;
  const letters = Array.from({ length: Math.min(width, MAX_COLUMNS) }, (_, column) => letterOf(column));
  table.replaceChildren();
  table.insertRow().append(...['', ...letters].map((textContent) => element('th', { textContent })));
  for (let row = 0; row < shownRows.length + SPARE_LINES; row++) {
    const line = table.insertRow();
    line.append(element('th', { textContent: row + 1 }));
    for (const [column, letter] of letters.entries()) {
      line.insertCell().append(cellInput(sheetName, `${letter}${row + 1}`, rows[row]?.[column] ?? ''));
    }
  }
}

function drawTabs(sheets, active) {
  const buttons = sheets.map((sheet) =>
    element('button', { textContent: sheet.Name, ariaCurrent: sheet === active, onclick: () => sheet.Activate() }),
  );
  tabs.replaceChildren(...buttons);
}

function refresh() {
  const focused = table.querySelector('input:focus');
  const isTyping = focused && focused.value !== focused.defaultValue;
  if (!excel() || isTyping) return;
  const { sheets, active } = excel().state;
  const visible = sheets.filter((sheet) => sheet.Visibility === 'Visible');
  const rows = excel().values()[active.Name] ?? [];
  const picture = JSON.stringify([visible.map((sheet) => sheet.Name), active.Name, rows]);
  if (picture === drawn) return;
  drawn = picture;
  drawTabs(visible, active);
  drawCells(active.Name, rows);
  if (focused) document.getElementById(focused.id)?.focus();
}

function keepSheets() {
  const sheets = excel().state.sheets.map((sheet) => [sheet.Name, sheet.cells]);
  window.sessionStorage.setItem(STORAGE_KEY, JSON.stringify(Object.fromEntries(sheets)));
}

frame.onload = () => frame.contentWindow.addEventListener('pagehide', keepSheets);
document.getElementById('new-workbook').onclick = () => {
  frame.contentWindow.removeEventListener('pagehide', keepSheets);
  window.sessionStorage.removeItem(STORAGE_KEY);
  frame.contentWindow.location.reload();
};
frame.src = PANE_URL;
window.setInterval(refresh, 200);
