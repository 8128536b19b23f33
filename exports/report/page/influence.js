// The influence surface of a check, with the live load where it stood. The data are those of exports/report/influence.py.

const ADVERSE = ["#fdf0dc", "#fbdcb0", "#f8c07f", "#f39f55", "#e87b3a", "#d4572a", "#b23822", "#86211c"];
const RELIEVING = ["#e6eff7", "#cbdff0", "#a9cae6", "#82b0d8", "#5c94c8", "#3d78b5", "#285d9c", "#1a437c"];
const FAINT = 0.02; // of the peak: spans at either end that stay under this are not drawn

// For each line along the deck, the ordinates at both ends of each row of the deck.
function influenceLines(bridge, surface) {
  const count = bridge.traffic.edges.length;
  return bridge.traffic.lines.map((_, line) => {
    const ends = range(2 * count - 2).map((end) => surface.ordinates[line * count + ((end + 1) >> 1)]);
    for (const [loaded, row, ordinate] of surface.jumps) if (loaded === line) ends[2 * row + 1] = ordinate;
    return ends.map((ordinate) => ordinate * surface.step);
  });
}

// Linear along a row, and by the lever rule across the lines, as in the analysis.
function ordinateAt(bridge, lines, station) {
  const { edges } = bridge.traffic, offsets = bridge.traffic.lines.map((offset) => -offset);
  const after = edges.findIndex((edge) => edge > station), row = after < 0 ? edges.length - 2 : Math.max(after - 1, 0);
  const across = lines.map((line) => interpolate(station, [edges[row], edges[row + 1]], line.slice(2 * row, 2 * row + 2)));
  return (offset) => interpolate(-offset, offsets, across);
}

function heatMap(bridge, lines, sign, along, across) {
  const canvas = html("canvas", { width: 1380, height: 330 }), context = canvas.getContext("2d");
  const { width, height } = canvas, image = context.createImageData(width, height), values = new Float32Array(width * height);
  const [station, offset] = [scale([-0.5, width - 0.5], along), scale([height - 0.5, -0.5], across)];
  for (let x = 0; x < width; x++) {
    const at = ordinateAt(bridge, lines, station(x));
    for (let y = 0; y < height; y++) values[y * width + x] = sign * at(offset(y));
  }
  const peak = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const [warm, cool] = [ADVERSE, RELIEVING].map((colours) => colours.map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16))));
  image.data.fill(255);
  values.forEach((value, index) => {
    if (value) image.data.set((value > 0 ? warm : cool)[Math.min(Math.floor((Math.abs(value) / peak) * warm.length), warm.length - 1)], 4 * index);
  });
  context.putImageData(image, 0, 0);
  return { url: canvas.toDataURL(), peak };
}

function drawnStretch(bridge, lines, surface) {
  const { edges, patch } = bridge.traffic, peak = Math.max(...lines.map((line) => Math.max(...line.map(Math.abs))));
  const felt = range(edges.length - 1).filter((row) => lines.some((line) => Math.abs(line[2 * row]) >= FAINT * peak));
  const from = Math.min(edges[felt[0]], surface.station), to = Math.max(edges[felt.at(-1) + 1], surface.station + (surface.load === "L" ? patch : 0));
  const { supports } = bridge;
  return [supports.findLast((at) => at <= from + 1e-6) ?? 0, supports.find((at) => at >= to - 1e-6) ?? supports.at(-1)];
}

// The loads: as boxes and wheels on the plan, and in words.
function loading(bridge, surface, along, { x, y }) {
  const { traffic, supports } = bridge, span = (at) => Math.max(supports.findLastIndex((own, index) => own <= at && index < supports.length - 1), 0);
  const bySpan = (values) => new Set(values.map((value) => figure(value, 4))).size === 1 ? figure(values[0], 4) : values.map((value) => figure(value, 4)).join(" / ");
  const box = (name, [from, to], [low, high]) => svg("rect", { class: `load ${name}`, x: x(from), width: x(to) - x(from), y: y(high), height: y(low) - y(high) });
  const label = (text, at, offset) => svg("text", { x: x(at) + 5, y: y(offset) + 15, class: "label" }, text);
  const marks = [box("road", along, traffic.carriageway), traffic.footways.map((band) => box("road footway", along, band))];
  const facts = [];
  if (surface.load === "L") {
    const [right, left] = traffic.carriageway, half = Math.min(traffic.band, left - right) / 2;
    const band = [surface.offsets[0] - half, surface.offsets[0] + half], patch = [surface.station, Math.min(surface.station + traffic.patch, supports.at(-1))];
    marks.push(box("band", along, band), box("half", patch, traffic.carriageway), box("patch", patch, band));
    marks.push(label("p1 + p2", patch[0], band[1]));
    if (patch[0] - along[0] > 0.05 * (along[1] - along[0])) marks.push(label("p2", along[0], band[1]));
    else if (along[1] > patch[1]) marks.push(label("p2", patch[1], band[1]));
    facts.push(
      ["p1", say("patch", figure(traffic.p1[surface.response]), ...patch.map(metres))],
      ["p2", say("spread", bySpan(traffic.p2))],
      [words.mainBand, say("band", ...band.map(metres))],
    );
  } else {
    surface.offsets.forEach((offset, axle) => {
      const wheels = [offset - traffic.gauge / 2, offset + traffic.gauge / 2];
      marks.push(svg("line", { x1: x(surface.station), x2: x(surface.station), y1: y(wheels[0]), y2: y(wheels[1]), class: "load axle" }));
      marks.push(wheels.map((at) => svg("circle", { cx: x(surface.station), cy: y(at), r: 5, class: surface.weights[axle] < 1 ? "wheel light" : "wheel" })));
    });
    const axles = surface.offsets.map((offset, axle) => metres(offset) + (surface.weights[axle] < 1 ? " (×1/2)" : ""));
    facts.push([words.tLoad, say("axles", figure(traffic.wheel[span(surface.station)] || traffic.wheel[span(surface.station - 1e-3)]), metres(surface.station), axles.join(", "))]);
  }
  if (traffic.footways.length) facts.push([words.footways, say("crowd", bySpan(traffic.p2))]);
  facts.push([words.impact, surface.response === "deflection" ? words.noImpact : bySpan(traffic.impact)]);
  return { marks, facts };
}

function surfaceFigures(bridge, surface) {
  const { traffic, girders, supports } = bridge, girder = girders[surface.girder], lines = influenceLines(bridge, surface);
  const along = drawnStretch(bridge, lines, surface), across = traffic.deck, unit = `${words[`${surface.response}Unit`]}/kN`;
  const plan = axes({ along, across, height: 300, title: words.offset, supports }), { x, y } = plan;
  const { url, peak } = heatMap(bridge, lines, surface.sign, along, across), { marks, facts } = loading(bridge, surface, along, plan);
  filled(plan.plot, {}, [
    svg("image", { href: url, x: x(along[0]), y: y(across[1]), width: x(along[1]) - x(along[0]), height: y(across[0]) - y(across[1]), preserveAspectRatio: "none" }),
    supports.map((at) => svg("line", { x1: x(at), x2: x(at), y1: y(across[0]), y2: y(across[1]), class: "girder" })),
    girders.map((own) => [
      svg("line", { x1: x(along[0]), x2: x(along[1]), y1: y(own.offset), y2: y(own.offset), class: "girder" }),
      svg("text", { x: x(along[1]) - 5, y: y(own.offset) - 4, "text-anchor": "end", class: "label" }, own.name),
    ]),
    marks,
    svg("circle", { cx: x(interpolate(surface.at, girder.supports, supports)), cy: y(girder.offset), r: 5, class: "point" }),
  ]);
  const reading = html("b");
  plan.picture.addEventListener("pointermove", (event) => {
    const [station, offset] = plan.pointed(event), inside = station >= along[0] && station <= along[1] && offset >= across[0] && offset <= across[1];
    reading.textContent = inside ? `(${station.toFixed(2)}, ${offset.toFixed(2)}) ${figure(ordinateAt(bridge, lines, station)(offset), 3)} ${unit}` : "";
  });
  plan.picture.addEventListener("pointerleave", () => refill(reading));

  const ramp = (colours, sign, label) => key(`linear-gradient(90deg,${colours})`, `${label} 0 … ${figure(sign * peak, 3)} ${unit}`, "ramp");
  const keys = [ramp(ADVERSE, surface.sign, words.adverse), ramp(RELIEVING, -surface.sign, words.relieving), key("#fff", words.point, "point"), reading];
  const xs = range(lines[0].length).map((end) => traffic.edges[(end + 1) >> 1]);
  const series = girders.map(({ name, offset }, index) => ({ label: name, colour: seriesColour(index), xs, ys: lines[traffic.lines.indexOf(offset)] }));
  const effect = say(surface.sign > 0 ? "largest" : "least", words[surface.response], girder.name, metres(surface.at));
  const all = [[effect, html("b", { class: "effect" }, `${figure(surface.value)} ${words[`${surface.response}Unit`]}`)], ...facts];
  return [
    html("table", { class: "pairs" }, all.map(([name, value]) => html("tr", {}, html("th", {}, name), html("td", {}, value)))),
    html("figure", { class: "surface" }, html("div", { class: "keys" }, keys), plan.picture),
    html("div", { class: "whole" }, html("h4", {}, words.lines), lineChart(series, { along, supports, height: 210, title: unit, downward: true })),
    note(words.surfaceNote, (along[0] > 0 || along[1] < supports.at(-1)) && ` ${words.cropped}`),
  ];
}

function influence(bridge) {
  const members = bridge.members.filter((member) => member.outcomes.length), figures = html("div", { class: "influence" });
  const drawn = (outcome) => bridge.surfaces[outcome.surface], own = () => members[member.selectedIndex];
  const first = (outcomes) => outcomes.find(drawn) ?? outcomes[0];
  const [memberLabel, member] = chooser("name", members.map(({ name }) => name), () => bridge.select(own(), first(own().outcomes)));
  const [checkLabel, check] = chooser("check", [], () => bridge.select(own(), own().outcomes[check.selectedIndex]));

  function show(chosen, outcome) {
    if (!outcome) {
      member.selectedIndex = -1;
      return refill(check) && refill(figures, html("p", { class: "warning" }, `${chosen.name}: ${words.noChecks}`));
    }
    member.value = members.indexOf(chosen);
    refill(check, options(chosen.outcomes.map((each) => `${each.check.title}  ${each.ratio == null ? words.NOT_CHECKED : ratioText(each.ratio)}${drawn(each) ? "" : `  (${words.none})`}`)));
    check.value = chosen.outcomes.indexOf(outcome);
    refill(figures, drawn(outcome) ? surfaceFigures(bridge, drawn(outcome)) : html("p", { class: "warning" }, words[outcome.surface]));
  }

  bridge.listeners.push((chosen, outcome, origin) => {
    if (origin !== "start") return show(chosen, outcome);
    const best = members.map((each) => [each, first(each.outcomes)]).filter(([, each]) => drawn(each) && !each.minor).sort((a, b) => b[1].ratio - a[1].ratio)[0];
    show(...(best ?? [chosen, outcome]));
  });
  return [html("div", { class: "controls" }, memberLabel, checkLabel), figures];
}
