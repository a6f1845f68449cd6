export { createJob, type JobHandle, type JobRequester } from './create-job';
export type { JobConfig, JobContext, JobOptions, JobRequest } from './job-config';
