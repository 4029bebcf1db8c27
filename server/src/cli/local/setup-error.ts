/** Something the operator can put right. The command line prints its message and no stack. */
export class SetupError extends Error {}
