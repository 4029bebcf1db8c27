/** An error that the operator can fix. The CLI prints its message without a stack. */
export class SetupError extends Error {}
