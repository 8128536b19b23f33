// Ratios and forces along the girders.

function diagrams(bridge) {
  const { girders } = bridge, ratios = html("div", { class: "ratios" }), forces = html("div", { class: "forces" });
  const spans = range(bridge.supports.length - 1), peaks = girders.map((own) => own.ratios.reduce((a, b) => (b > a ? b : a), 0));
  const titles = [...new Set(girders.flatMap((own) => own.envelopes.map(([title]) => title)))];
  const [spanLabel, span] = chooser("span", [words.all, ...spans.map((index) => index + 1)], draw);
  const [checkLabel, check] = chooser("check", [words.highest, ...titles], draw);
  const [girderLabel, girder] = chooser("girder", [...girders.map((own) => own.name), words.all], draw, peaks.indexOf(Math.max(...peaks)));

  function along(shown) {
    const [first, last] = span.selectedIndex ? [span.selectedIndex - 1, span.selectedIndex] : [0, spans.length];
    return [Math.min(...shown.map((own) => own.supports[first])), Math.max(...shown.map((own) => own.supports[last]))];
  }

  function ofForces(own) {
    const layout = { along: along([own]), supports: own.supports, height: 220 };
    return Object.entries(own.forces).map(([name, actions]) => {
      const series = actions.map(([label, ys], index) => ({ label, ys, xs: own.stations, colour: seriesColour(index), dashed: index > 3 }));
      return html("div", { class: "whole" }, html("h4", {}, `${own.name}  ${words[name]}`), lineChart(series, { ...layout, title: words[`${name}Unit`], downward: name === "moment" || name === "deflection" }));
    });
  }

  function draw() {
    const title = titles[check.selectedIndex - 1];
    const series = girders.map((own, index) => ({
      label: own.name,
      colour: seriesColour(index),
      dashed: index >= girders.length / 2,
      xs: own.stations,
      ys: title ? (own.envelopes.find(([name]) => name === title)?.[1] ?? []) : own.ratios,
    }));
    const omitted = girders.filter((own) => (title ? own.omitted.includes(title) : own.omitted.length)).map((own) => own.name);
    refill(
      ratios,
      lineChart(series, { along: along(girders), supports: bridge.supports, height: 280, title: words.ratio, limit: 1, format: ratioText }),
      !title && note(words.highestNote),
      omitted.length > 0 && html("p", { class: "warning" }, say("omittedOn", omitted.join(", "))),
    );
    refill(forces, (girders[girder.selectedIndex] ? [girders[girder.selectedIndex]] : girders).map(ofForces));
  }

  draw();
  return [
    html("div", { class: "whole" }, html("div", { class: "controls" }, checkLabel, spans.length > 1 && spanLabel), ratios),
    html("div", { class: "controls" }, girderLabel),
    forces,
    note(words.forcesNote),
  ];
}
