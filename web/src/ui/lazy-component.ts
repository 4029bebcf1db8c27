import { type ComponentType, createElement, lazy, type ReactNode, useState } from 'react';

/** `React.lazy` for a named export. Once `preload` has finished, it renders without suspending. */
export function lazyComponent<Module, Name extends keyof Module>(
  load: () => Promise<Module>,
  name: Name,
): Module[Name] & { preload(): Promise<unknown> } {
  let loaded: ComponentType | undefined;
  async function read(): Promise<{ default: ComponentType }> {
    loaded = (await load())[name] as ComponentType;
    return { default: loaded };
  }
  const Lazy = lazy(read);
  function Component(props: object): ReactNode {
    // React holds a Suspense fallback on screen for 300 ms, even if the code is already here.
    const [type] = useState(() => loaded ?? Lazy);
    return createElement(type, props);
  }
  // A failure shows when the component is needed.
  return Object.assign(Component as Module[Name] & object, { preload: () => read().catch(() => {}) });
}
