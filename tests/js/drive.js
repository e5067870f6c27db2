// Run cases through the browser's model for test_parity.py: JSON in, and JSON out.

const model = (name) => import(`${Deno.args[0]}/${name}.js`);
const [{ judge }, { State, readDraw }, { Simulation }, { dtWarning }] = await Promise.all(
  ["setup", "state", "simulation", "timestep"].map(model),
);
const { declarations, cases } = await new Response(Deno.stdin.readable).json();

function run({ texts, draw, own, steps, stride }) {
  const { setup, problems } = judge(declarations, texts);
  if (problems || !draw) return { problems, setup };
  const drawn = readDraw(Uint8Array.from(atob(draw), (letter) => letter.charCodeAt(0)).buffer);
  const state = new State(setup, own ? { ...drawn, spread: null } : drawn);
  if (state.refusal(setup)) return { problems: state.refusal(setup) };
  const simulation = new Simulation(state, setup);
  const readings = Array.from({ length: steps / stride }, () => ({
    r: simulation.advance(stride).samples.at(-1),
    ...state.rotorReadings(setup),
  }));
  const warning = dtWarning(setup, state.spread);
  return { setup, dt: simulation.dt, warning, readings, theta: [...state.theta] };
}

console.log(JSON.stringify(cases.map(run)));
