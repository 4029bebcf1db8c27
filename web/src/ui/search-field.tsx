import { clsx } from 'clsx';
import { Search, X } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
import {
  type SearchFieldProps as AriaProps,
  SearchField as AriaSearchField,
  Button,
  Input,
} from 'react-aria-components';

interface SearchFieldProps extends Omit<AriaProps, 'className' | 'children'> {
  /** Its accessible name, and its placeholder. */
  label: string;
  className?: string;
  inputRef?: Ref<HTMLInputElement>;
}

export function SearchField({ label, className, inputRef, ...props }: SearchFieldProps): ReactNode {
  return (
    <AriaSearchField {...props} aria-label={label} className={clsx('group', className)}>
      <div className="field flex min-h-8 items-center gap-2 py-0 ps-2.5 pe-1">
        <Search className="text-muted" />
        <Input
          ref={inputRef}
          dir="auto"
          placeholder={label}
          className="w-full min-w-0 outline-none [&::-webkit-search-cancel-button]:hidden"
        />
        <Button className="cursor-pointer rounded-md p-1 text-muted group-data-empty:hidden data-hovered:text-ink">
          <X />
        </Button>
      </div>
    </AriaSearchField>
  );
}
