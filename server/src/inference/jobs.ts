/** What a child process can do. Each module exports `run`, and only the child that does that job loads it. */
export const jobs = {
  embed: () => import('./jobs/embed.ts'),
  transcribe: () => import('./jobs/transcribe.ts'),
  readFile: () => import('./jobs/read-file.ts'),
};

export type JobName = keyof typeof jobs;

type Run<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>['run'];
export type JobInput<Name extends JobName> = Parameters<Run<Name>>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Run<Name>>>;

export type JobReply<Output> = { output: Output } | { error: string };
