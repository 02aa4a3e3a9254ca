"use strict";
// Draws each chart and pattern from the JSON in the script element that follows it.
(() => {
  const COLOURS = ["#2563c9", "#d9730d", "#17794a", "#8a4fc7", "#c2376b", "#0e8a99", "#8a6d1d", "#475569"];
  const SOFT = "#5b6675";
  const dataOf = (element) => JSON.parse(element.nextElementSibling.textContent);
  const count = (v) => v.toLocaleString("en-US");
  const plain = (v) => (v !== 0 && (Math.abs(v) >= 1e6 || Math.abs(v) < 1e-3) ? v.toExponential(3) : String(+v.toPrecision(7)));
  const WHOLE = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].flatMap((e) => [1, 2, 5].map((m) => m * 10 ** e));

  // A logarithmic chart holds exponents on a linear axis, which stays readable over hundreds of decades.
  function drawChart(element) {
    const chart = dataOf(element);
    const axis = { stroke: SOFT, grid: { stroke: "#eceff3", width: 1 }, ticks: { show: false },
      font: "12px system-ui, sans-serif", labelFont: "13px system-ui, sans-serif", labelSize: 20 };
    const y = chart.log
      ? { incrs: WHOLE, size: 54, values: (u, ticks) => ticks.map((e) => (e === 0 ? "1" : "1e" + e)) }
      : { size: 76, values: (u, ticks) => ticks.map(plain) };
    const show = chart.log ? (e) => (10 ** e).toExponential(2) : plain;
    const size = () => ({ width: element.clientWidth, height: 340 });
    const plot = new uPlot({
      ...size(),
      scales: {
        x: { time: false, range: (u, low, high) => [low, high > low ? high : low + 1] },
        y: chart.log ? { range: (u, low, high) => [Math.floor(low - 0.05), Math.ceil(high + 0.05)] } : {},
      },
      axes: [{ ...axis, label: chart.x, size: 28, incrs: WHOLE, space: 70, values: (u, ticks) => ticks.map(count) },
        { ...axis, label: chart.y, ...y }],
      series: [{ label: chart.x, value: (u, v) => (v == null ? "" : count(v)) }].concat(chart.series.map((s, i) => ({
        label: s.name,
        stroke: s.guide ? SOFT : COLOURS[i % COLOURS.length],
        width: s.guide ? 1 : 1.75,
        dash: s.guide ? [6, 5] : undefined,
        spanGaps: true,
        points: { show: !s.guide && s.x.length <= 60 },
        value: (u, v) => (v == null ? "" : show(v)),
      }))),
    }, uPlot.join(chart.series.map((s) => [s.x, s.y])), element);
    new ResizeObserver(() => plot.setSize(size())).observe(element);
  }

  // Each cell is a digit: 0 for empty, up to 9 for the fullest.
  function drawPattern(canvas) {
    const cells = dataOf(canvas).cells;
    const pen = canvas.getContext("2d");
    pen.fillStyle = "#1a4aa0";
    for (let k = 0; k < cells.length; k++) {
      if (cells[k] !== "0") {
        pen.globalAlpha = 0.25 + (0.75 * cells[k]) / 9;
        pen.fillRect(k % canvas.width, Math.floor(k / canvas.width), 1, 1);
      }
    }
  }

  document.querySelectorAll(".plot").forEach(drawChart);
  document.querySelectorAll(".pattern canvas").forEach(drawPattern);
  document.body.dataset.drawn = "true";
})();
