import type { ReactNode } from 'react';
import { useMe } from '../../data/me.ts';
import { spaceName } from '../../data/spaces.ts';
import type { FieldProps } from '../../ui/field.tsx';
import { t } from '../../ui/i18n.ts';
import { Select } from '../../ui/select.tsx';

interface SpaceSelectProps extends FieldProps {
  /** Empty for all of them. */
  value: string;
  offersAll?: boolean;
  quiet?: boolean;
  onChange(spaceId: string): void;
}

/** Renders nothing for a person with only one space. */
export function SpaceSelect({ offersAll, ...props }: SpaceSelectProps): ReactNode {
  const spaces = useMe().spaces.map((space) => ({ id: space.id, label: spaceName(space) }));
  return (
    spaces.length > 1 && (
      <Select {...props} options={offersAll ? [{ id: '', label: t('All spaces') }, ...spaces] : spaces} />
    )
  );
}
