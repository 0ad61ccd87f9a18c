import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { writeControl } from './task-files';

const COMMAND = fileURLToPath(new URL('../dist/cli/meshred.js', import.meta.url));
const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.log('peak', process.resourceUsage().maxRSS))`;

export interface Run {
  /** From the start of the process to its end. */
  seconds: number;
  megabytes: number;
}

/** The median of several whole runs of the built command. */
export function timeMeshred(task: string, size: number, runs: number): Run {
  writeControl(task, size);
  return Array.from({ length: runs }, () => run(task)).sort((a, b) => a.seconds - b.seconds)[
    runs >> 1
  ];
}

/** Each stage's milliseconds, from the protocol of a further run with DEBUG. */
export function stageTimes(task: string, size: number): Record<string, number> {
  writeControl(task, size, 'DEBUG');
  run(task);
  const stages = readFileSync(`${task}.pro`, 'latin1').matchAll(/Stage "(.*)" took (\d+) ms/g);
  return Object.fromEntries([...stages].map(([, stage, time]) => [stage, Number(time)]));
}

function run(task: string): Run {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, COMMAND, task],
    { encoding: 'utf8' },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`meshred ${task} ended with ${status}:\n${stderr}`);
  return { seconds, megabytes: Number(/peak (\d+)/.exec(stdout)?.[1]) / 1024 };
}
