import { type ReactNode, type RefObject, Suspense, startTransition, useRef, useState } from 'react';
import { ButtonContext } from 'react-aria-components';

/** The props that tie a `Popover` to its button. */
export interface Anchor {
  triggerRef: RefObject<HTMLButtonElement | null>;
  isOpen: boolean;
  onOpenChange(isOpen: boolean): void;
}

interface LazyTriggerProps {
  kind: 'menu' | 'dialog';
  popover(anchor: Anchor): ReactNode;
  /** The button. */
  children: ReactNode;
}

/** Opens a lazily loaded popover. React Aria's own triggers would add its overlay code to the first screen. */
export function LazyTrigger({ kind, popover, children }: LazyTriggerProps): ReactNode {
  const triggerRef = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <ButtonContext
        value={{
          ref: triggerRef,
          'aria-haspopup': kind,
          'aria-expanded': isOpen,
          onPress: () => startTransition(() => setOpen(true)),
        }}
      >
        {children}
      </ButtonContext>
      <Suspense>{isOpen && popover({ triggerRef, isOpen, onOpenChange: setOpen })}</Suspense>
    </>
  );
}
