// The two 3D views of a bridge: coloured by ratio, and laid over the source geometry.

const COLOURS = { recognised: "#2f6fc0", schematic: "#16a59a", used: "#e3a23c", ignored: "#8e9297" };
const toLinear = (part) => (part < 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);

// One geometry for each kind of member, and which member each of its triangles belongs to.
function groupShapes(bridge) {
  return (bridge.shapes ??= bridge.groups.map((group, number) => {
    const members = bridge.members.filter((member) => member.group === number), geometry = geometryOf(group.vertices, group.triangles);
    const owners = members.flatMap((member) => Array(member.triangles).fill(member)), colours = new Float32Array(group.vertices.length);
    const linear = legend.map(({ rgb }) => rgb.map(toLinear));
    group.triangles.forEach((vertex, index) => colours.set(linear[owners[Math.floor(index / 3)].band], 3 * vertex));
    geometry.setAttribute("color", new THREE.BufferAttribute(colours, 3)).computeBoundingBox();
    return { group, members, geometry, owners, edges: edgesOf(geometry) };
  }));
}

const only = ({ group, owners }, wanted) => geometryOf(group.vertices, group.triangles.filter((_, index) => wanted(owners[Math.floor(index / 3)])));
const boxOf = (shapes) => shapes.reduce((box, { geometry }) => box.union(geometry.boundingBox), new THREE.Box3());
const girderLabels = (bridge) => bridge.girders.map(({ name, start }) => [name, start]);
const noWebGL = () => html("p", { class: "warning" }, words.noWebGL);

function ratioView(bridge) {
  const panel = memberPanel(bridge), [label, list] = chooser("name", bridge.members.map(({ name }) => name), () => bridge.select(bridge.members[list.selectedIndex]));
  bridge.listeners.push((member) => (list.value = bridge.members.indexOf(member)));
  if (!hasWebGL()) return [noWebGL(), html("div", { class: "controls" }, label), panel];

  const shapes = groupShapes(bridge), viewer = new Viewer(words.model, girderLabels(bridge), () => boxOf(shapes));
  const meshes = shapes.map((shape) => Object.assign(solid(shape.geometry, { vertexColors: true }), { userData: shape }));
  const toggles = shapes.map(({ group, members, edges }, index) => {
    const lines = outline(edges, INK, group.deck ? 0.25 : 0.3);
    const show = (visible) => {
      [meshes[index].visible, lines.visible] = [visible, visible || group.deck];
      viewer.redraw();
    };
    viewer.scene.add(meshes[index], lines);
    show(!group.deck);
    const [worst] = [...members].sort(worstFirst);
    return toggle([group.title, " ", verdict(worst.status)], !group.deck, show);
  });

  bridge.listeners.push((member) => {
    viewer.marked = edgesOf(only(shapes[member.group], (owner) => owner === member)).attributes.position.array;
    viewer.redraw();
  });
  viewer.onClick((event) => {
    const hit = viewer.pick(event, meshes);
    if (hit) bridge.select(hit.object.userData.owners[hit.faceIndex]);
  });
  viewer.look();
  bridge.viewer = viewer;
  const keys = [legend.map(({ rgb, label }) => key(`rgb(${rgb.map((part) => 255 * part)})`, label)), key(INK, words.chosen, "stroke")];
  return [
    html("div", { class: "controls screen" }, viewer.buttons(), label),
    html("div", { class: "beside" }, html("figure", {}, viewer.canvas, html("div", { class: "keys" }, keys), html("div", { class: "keys" }, toggles)), panel),
    html("p", { class: "note screen" }, words.handling),
  ];
}

// The source's elements of one kind, with a box for each that was simplified.
function sourceGeometry(part) {
  const count = part.boxes.length / 6, first = part.vertices.length / 3;
  const vertices = new Float32Array(3 * (first + 8 * count)), triangles = new Uint32Array(part.triangles.length + 36 * count);
  const faces = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]].flatMap(([a, b, c, d]) => [a, b, c, a, c, d]);
  vertices.set(part.vertices);
  triangles.set(part.triangles);
  for (let box = 0; box < count; box++) {
    for (let at = 0; at < 24; at++) vertices[3 * (first + 8 * box) + at] = part.boxes[6 * box + (at % 3) + 3 * ((Math.floor(at / 3) >> at % 3) & 1)];
    triangles.set(faces.map((corner) => first + 8 * box + corner), part.triangles.length + 36 * box);
  }
  return geometryOf(vertices, triangles);
}

function readingView(bridge, source) {
  if (!hasWebGL()) return noWebGL();
  const shapes = groupShapes(bridge), matrix = new THREE.Matrix4().fromArray(bridge.fromSource), glass = { transparent: true, depthWrite: false };
  const layers = { recognised: new THREE.Group() };
  for (const shape of shapes) {
    for (const schematic of new Set(shape.members.map((member) => member.schematic))) {
      const name = schematic ? "schematic" : "recognised", geometry = only(shape, (owner) => owner.schematic === schematic);
      layers[name] ??= new THREE.Group();
      if (!shape.group.deck) layers[name].add(solid(geometry, { color: COLOURS[name] }));
      layers[name].add(outline(edgesOf(geometry), schematic ? COLOURS[name] : "#123a70", 0.45));
    }
  }
  for (const [name, part] of Object.entries(source ?? {})) {
    const mesh = solid((part.geometry ??= sourceGeometry(part)), { color: COLOURS[name], opacity: name === "used" ? 0.13 : 0.5, ...glass });
    // Behind the recognised members where the two coincide, so that only a difference shows.
    mesh.material.polygonOffsetFactor = mesh.material.polygonOffsetUnits = 4;
    mesh.applyMatrix4(matrix);
    layers[name] = mesh;
  }

  // The bridge and what stands near it. A stray element kilometres away must not shrink it to a dot.
  const framed = () => {
    const box = boxOf(shapes), around = box.clone().expandByScalar(box.getSize(new THREE.Vector3()).length() / 2);
    for (const { geometry } of Object.values(source ?? {})) {
      const { position } = geometry.attributes, point = new THREE.Vector3();
      for (let index = 0; index < position.count; index++) {
        if (around.containsPoint(point.fromBufferAttribute(position, index).applyMatrix4(matrix))) box.expandByPoint(point);
      }
    }
    return box;
  };
  const viewer = new Viewer(words.reading, girderLabels(bridge), framed);
  const toggles = Object.entries(layers).map(([name, layer]) => {
    viewer.scene.add(layer);
    return toggle(key(COLOURS[name], words[name] + (source?.[name] ? ` (${source[name].count})` : "")), true, (visible) => {
      layer.visible = visible;
      viewer.redraw();
    });
  });
  const found = html("span", { class: "found" });
  viewer.onClick((event) => {
    const hit = layers.ignored && viewer.pick(event, [layers.ignored]);
    const { ends, elements } = source?.ignored ?? {};
    found.textContent = hit ? `${words.ignored}: ${elements[ends.findIndex((end) => end > hit.faceIndex)]}` : "";
  });
  viewer.look();
  bridge.overlay = viewer;
  return [html("div", { class: "controls screen" }, viewer.buttons(), found), html("figure", { class: "wide" }, viewer.canvas, html("div", { class: "keys" }, toggles))];
}
