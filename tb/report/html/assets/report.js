'use strict';

// Links the three views: picking a time in one moves the other two.
{
  const data = JSON.parse(byId('data').textContent);
  const transfers = data.transfers.map(
      ([number, count, start, time, raw, text]) => ({number, count, start, time, raw, text}));

  const showTransfer = ({start, time}) => {
    waveform.showStretch(waveform.edgeBefore(start, data.edgesInByte), time);
  };
  const glass = new Glass(data.glass, (time) => {
    list.showTime(time);
    if (list.selected >= 0) showTransfer(transfers[list.selected]);
  });
  const list = new TransferList(transfers, data.findings, (transfer) => {
    glass.showTime(transfer.time);
    showTransfer(transfer);
  });
  const waveform = new Waveform(data, transfers, (time) => {
    glass.showTime(time);
    list.showTime(time);
    waveform.cursor = time;
    waveform.draw();
  });

  const showFinding = ({from, to, transfer}) => {
    list.showTime(transfer >= 0 ? transfer : to);
    waveform.showStretch(Math.min(from, waveform.edgeBefore(to - 1, 0)), to);
  };
  for (const button of document.querySelectorAll('[data-finding]')) {
    button.addEventListener('click', () => {
      const finding = data.findings[button.dataset.finding];
      showFinding(finding);
      glass.showTime(finding.to);
      byId('traffic').scrollIntoView();
      waveform.canvas.focus({preventScroll: true});
    });
  }
  if (data.findings.length > 0) {
    showFinding(data.findings[0]);
  } else if (transfers.length > 0) {
    const margin = (transfers.at(-1).time - transfers[0].start) / 20 + 1e6;
    waveform.setView(transfers[0].start - margin, 22 * margin);
  }
}
