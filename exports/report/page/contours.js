// The shell model's stresses and mode shapes. The data are those of exports/report/contours.py.

const SIGNED = [...[...RELIEVING].reverse(), "#f1f1ee", ...ADVERSE];
const RISING = ["#dfe7ef", "#a9cae6", "#6fb7c4", "#7cc58d", "#c3d85e", "#f6d44f", "#f3a042", "#dd5f2c", "#a8231d"];
const DECK_PART = 0;

function linearColour(hex) {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255).map(toLinear);
}

function contours(bridge) {
  if (!hasWebGL()) return noWebGL();
  const { shell } = bridge, { points, quads, bars, parts } = shell, count = quads.length / 4;
  const box = new THREE.Box3().setFromArray(points), reach = box.getSize(new THREE.Vector3());
  const viewer = new Viewer(words.contours, girderLabels(bridge), () => box);
  const [caseLabel, cases] = chooser("shellCase", shell.cases.map(({ title }) => title), draw);
  const [stressLabel, stress] = chooser("shellStress", [words.alongStress, words.misesStress, words.shearStress], draw);
  const [partLabel, part] = chooser("shellPart", [words.steelAlone, words.deckAlone, words.all], draw);
  const scaleBar = html("div", { class: "scale" }), remark = html("p", { class: "note peak" }), reading = html("b", { class: "reading" });
  let deformed = true, meshed = count < 30000, drawn = [], picked;

  function draw() {
    const own = shell.cases[cases.selectedIndex], field = own.stresses?.[stress.selectedIndex], { levels, step } = own.motions;
    const which = own.bare ? 0 : field ? part.selectedIndex : 2;
    [stress.disabled, part.disabled] = [!field, Boolean(!field || own.bare)];
    const shown = range(parts.length).filter((at) => which === 2 || (parts[at] === DECK_PART) === (which === 1));
    const nodesOf = (at) => (at < count ? quads.subarray(4 * at, 4 * at + 4) : bars.subarray(2 * (at - count), 2 * (at - count) + 2));
    const motion = (node) => Math.hypot(levels[3 * node], levels[3 * node + 1], levels[3 * node + 2]) * step;
    const moved = (at) => nodesOf(at).reduce((sum, node) => sum + motion(node), 0) / nodesOf(at).length;
    const valueOf = field ? (at) => field.levels[at] * field.step : moved;
    const peak = shown.reduce((most, at) => (Math.abs(valueOf(at)) > Math.abs(valueOf(most)) ? at : most), shown[0]);
    const top = Math.abs(valueOf(peak)) || 1, signed = field && stress.selectedIndex !== 1, colours = signed ? SIGNED : RISING;
    const linear = colours.map(linearColour), low = signed ? -top : 0;
    const colourOf = (at) => linear[Math.min(Math.floor(((valueOf(at) - low) / (top - low)) * linear.length), linear.length - 1)];
    const gain = deformed && step > 1e-15 ? ((own.bare && !field ? 0.2 : 0.35) * reach.z) / 32000 : 0;
    const place = (node) => [0, 1, 2].map((axis) => points[3 * node + axis] + gain * levels[3 * node + axis]);

    const faces = shown.filter((at) => at < count), rods = shown.filter((at) => at >= count);
    const coloured = (elements, corners) => {
      const [positions, tints] = [0, 1].map(() => new Float32Array(3 * corners.length * elements.length));
      elements.forEach((at, index) => {
        const nodes = nodesOf(at), tint = colourOf(at);
        corners.forEach((corner, k) => {
          positions.set(place(nodes[corner]), 3 * (corners.length * index + k));
          tints.set(tint, 3 * (corners.length * index + k));
        });
      });
      return new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(positions, 3)).setAttribute("color", new THREE.BufferAttribute(tints, 3));
    };
    for (const old of drawn) {
      viewer.scene.remove(old);
      [old.geometry, old.material].forEach((each) => each.dispose());
    }
    drawn = [solid(coloured(faces, [0, 1, 2, 0, 2, 3]), { vertexColors: true }), new THREE.LineSegments(coloured(rods, [0, 1]), new THREE.LineBasicMaterial({ vertexColors: true }))];
    if (meshed) drawn.push(outline(coloured(faces, [0, 1, 1, 2, 2, 3, 3, 0]), INK, 0.1), outline(coloured(rods, [0, 1]), INK, 0.6));
    viewer.scene.add(...drawn);
    viewer.redraw();

    const name = (at) => `${parts[at] === DECK_PART ? "" : `${shell.names[shell.members[at]]} `}${shell.partNames[parts[at]]}`;
    const told = (at) => `${figure(valueOf(at), 4)}${field ? " N/mm²" : ""} (${name(at)}, x = ${points[3 * nodesOf(at)[0]].toFixed(1)} m)`;
    picked = (face) => told(faces[Math.floor(face / 2)]);
    refill(scaleBar, html("span", {}, figure(low, 3)), colours.map((colour) => html("i", { style: `background:${colour}` })), html("span", {}, `${figure(top, 3)}${field ? " N/mm²" : ""}`), reading);
    refill(remark, field ? [say("peakStress", told(peak)), " ", gain > 0 && say("magnified", figure((1000 * gain) / step, 2))] : words.modeShape);
    refill(reading);
  }

  viewer.onClick((event) => {
    const hit = viewer.pick(event, drawn.slice(0, 1));
    refill(reading, hit && picked(hit.faceIndex));
  });
  draw();
  viewer.look();
  bridge.contours = viewer;
  const switches = [toggle(words.deformed, deformed, (on) => ((deformed = on), draw())), toggle(words.meshLines, meshed, (on) => ((meshed = on), draw()))];
  return [
    html("div", { class: "controls" }, caseLabel, stressLabel, partLabel),
    html("div", { class: "controls screen" }, viewer.buttons(), switches),
    html("figure", {}, viewer.canvas, scaleBar),
    remark,
    note(words.contourNote),
  ];
}
