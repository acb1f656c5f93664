import { openLab } from "../../src/study/paper/lab.ts";
import { runExperiment, runPaper } from "../../src/study/paper/run.ts";

/** A lab that takes few dwells where they are dear: through phase screens, and in the rf engine. */
export function hastyLab(chain?) {
  const lab = openLab(1, chain);
  const fewer = (settings, trials) => ({ ...settings, "simulation.trials": trials });
  return {
    ...lab,
    sound: (settings) => lab.sound(settings["simulation.turbulence"] ? fewer(settings, 240) : settings),
    listen: (settings) => lab.listen(fewer(settings, 40)),
  };
}

let shared: ReturnType<typeof runPaper> | undefined;

/** The result of every experiment in that lab. It is made once for all tests. */
export function briefRun() {
  shared ??= runPaper({ executor: { width: 2, run: async (task) => runExperiment(task, hastyLab()) } });
  return shared;
}
