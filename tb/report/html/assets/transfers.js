'use strict';

/** The decoded transfers. Only the rows in view exist, so thousands cost no more than ten. */
class TransferList {
  static ROW = 24;
  static PAGE = 12;

  /** `onSelect` gets the transfer that the user picks. */
  constructor(transfers, findings, onSelect) {
    this.transfers = transfers;
    this.times = transfers.map((transfer) => transfer.time);
    this.findings = findings;
    this.selected = -1;
    this.box = byId('transfers');
    this.rows = this.box.firstChild;
    this.rows.style.height = `${transfers.length * TransferList.ROW}px`;

    const pick = (index) => {
      if (transfers.length === 0) return;
      this.select(clamp(index, 0, transfers.length - 1));
      onSelect(transfers[this.selected]);
    };
    const move = (rows) => () => pick(this.selected + rows);
    onKeys(this.box, {
      ArrowUp: move(-1), ArrowDown: move(1),
      PageUp: move(-TransferList.PAGE), PageDown: move(TransferList.PAGE),
      Home: move(-Infinity), End: move(Infinity),
    });
    this.rows.addEventListener('click', (event) => {
      pick(Math.floor((event.clientY - this.rows.getBoundingClientRect().top) / TransferList.ROW));
    });
    this.box.addEventListener('scroll', () => this.draw());
    this.draw();
  }

  showTime(time) {
    const index = indexAt(this.times, time);
    this.box.scrollTop = (index - TransferList.PAGE / 2) * TransferList.ROW;
    this.select(index);
  }

  select(index) {
    this.selected = index;
    const top = index * TransferList.ROW;
    const least = top + TransferList.ROW - this.box.clientHeight;
    this.box.scrollTop = clamp(this.box.scrollTop, least, top);
    this.box.setAttribute('aria-activedescendant', `transfer-${index}`);
    this.draw();
  }

  draw() {
    const first = Math.floor(this.box.scrollTop / TransferList.ROW);
    const shown = this.transfers.slice(first, first + TransferList.PAGE + 2);
    this.rows.replaceChildren(...shown.map((transfer, i) => this.makeRow(transfer, first + i)));
  }

  makeRow({number, count, time, raw, text}, index) {
    const before = this.transfers[index - 1];
    const skipped = before ? number - before.number - before.count : 0;
    const rules = this.findings
        .filter((found) => found.transfer === time && found.isError)
        .map((found) => found.rule + (found.count > 1 ? ` (first of ${found.count})` : ''));
    const row = document.createElement('div');
    row.id = `transfer-${index}`;
    row.style.top = `${index * TransferList.ROW}px`;
    row.classList.toggle('after-gap', skipped > 0);
    row.setAttribute('role', 'option');
    row.setAttribute('aria-selected', index === this.selected);
    const cells = [
      [number + 1, 'faint number'],
      [formatTime(time), 'faint number'],
      [raw, 'plain'],
      [text + (count > 1 ? `, ${count} times` : ''), 'plain'],
      [rules.join(', '), 'bad'],
      [skipped > 0 ? `${skipped} left out before this` : '', 'caution'],
    ];
    for (const [textContent, className] of cells) {
      row.append(Object.assign(document.createElement('span'), {textContent, className}));
    }
    return row;
  }
}
