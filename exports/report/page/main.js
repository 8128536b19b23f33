// Fills the figures of each bridge. Choosing a member or a check anywhere chooses it everywhere.

let bridges;

function linked(bridge, number) {
  const outcomes = bridge.outcomes.map(([check, ratio, station, combination, column, section, surface]) => {
    const status = ratio == null ? "NOT_CHECKED" : ratio <= 1 ? "OK" : "NG";
    return { check: bridge.checks[check], ratio, station, combination, column, section, surface, status, minor: status === "OK" && bridge.checks[check].proportion };
  });
  for (const member of bridge.members) {
    member.outcomes = member.outcomes.map((index) => outcomes[index]).sort(worstFirst);
    member.governing = outcomes[member.governing] ?? member.outcomes[0];
    member.minor = member.status === "OK" && member.governing.minor;
  }
  const select = (member, outcome = member.governing, origin = null) => bridge.listeners.forEach((listener) => listener(member, outcome, origin));
  return Object.assign(bridge, { number, listeners: [], select });
}

async function start() {
  const data = await unpack(document.getElementById("data").textContent);
  ({ words, legend } = data);
  bridges = data.bridges.map(linked);
  for (const bridge of bridges) {
    const parts = { model: ratioView, reading: readingView, diagrams, influence, table: checkTable, ...(bridge.shell && { contours }) };
    for (const [name, make] of Object.entries(parts)) {
      refill(document.querySelector(`#${name}-${bridge.number} .figures`), make(bridge, data.source));
    }
    const [first] = bridge.members.filter((member) => member.ratio != null && !member.governing.minor).sort((a, b) => b.ratio - a.ratio);
    bridge.select(first ?? bridge.members[0], undefined, "start");
    await new Promise((resume) => setTimeout(resume));
  }
  document.body.dataset.ready = "";
}

start();
