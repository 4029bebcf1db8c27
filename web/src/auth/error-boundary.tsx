import { Component, type ReactNode } from 'react';
import { Problem } from './problem.ts';
import { ProblemPage } from './problem-page.tsx';

/** Stands in for a blank page, most often when a screen's script could not be fetched. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? <ProblemPage problem={new Problem('crashed', error.message)} /> : this.props.children;
  }
}
