import type { ReactNode } from 'react';
import { RouterProvider } from 'react-aria-components';
import { type RouteObject, useNavigate, useRoutes } from 'react-router';
import { ChatPage } from './chat/chat-page.tsx';
import { Layout } from './layout/layout.tsx';
import { NotFoundPage } from './layout/not-found-page.tsx';
import { taskRoutes } from './tasks/routes.tsx';
import { lazyComponent } from './ui/lazy-component.ts';

const SettingsPage = lazyComponent(() => import('./settings/settings-page.tsx'), 'SettingsPage');
const AdminPage = lazyComponent(() => import('./admin/admin-page.tsx'), 'AdminPage');

const routes: RouteObject[] = [
  {
    element: <Layout />,
    children: [
      // One element for both, so that the message box keeps the focus when a new chat gets its address.
      {
        element: <ChatPage />,
        children: [
          { index: true, element: null },
          { path: 'chat/:threadId', element: null },
        ],
      },
      ...taskRoutes,
      { path: 'settings/:tab?', element: <SettingsPage /> },
      { path: 'admin/:tab?', element: <AdminPage /> },
      { path: '*', element: <NotFoundPage /> },
    ],
  },
];

export function Screens(): ReactNode {
  return <RouterProvider navigate={useNavigate()}>{useRoutes(routes)}</RouterProvider>;
}
