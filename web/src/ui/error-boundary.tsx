import { Component, type ReactNode } from 'react';

interface Props {
  fallback(error: Error): ReactNode;
  /** When this changes, the children are tried again. */
  resetKey?: string;
  children: ReactNode;
}

/** Shows the fallback if rendering fails, most often because a script could not be fetched. */
export class ErrorBoundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override componentDidUpdate({ resetKey }: Props, { error }: { error?: Error }): void {
    if (error && resetKey !== this.props.resetKey) this.setState({ error: undefined });
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? this.props.fallback(error) : this.props.children;
  }
}
